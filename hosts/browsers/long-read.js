// Our FileReader on a long blob of the browser's own: it shows progress, can be aborted, and gives every byte.
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../support/files.js';

const size = 2 ** 25 + 12345;

/** Runs in the page. It aborts one read at its first progress, and then reads again with the same reader. */
async function abortAndRead(isCopied) {
  const chosen = document.querySelector('input').files[0];
  const blob = isCopied ? await new Response(await chosen.arrayBuffer()).blob() : chosen;
  const reader = new self.FileAPIPolyfill.FileReader();
  let events;
  for (const type of ['loadstart', 'progress', 'load', 'abort', 'error']) {
    reader.addEventListener(type, ({ loaded }) => events.push({ type, loaded }));
  }
  // Progress is due once 50 ms have passed, however quick the machine.
  reader.onloadstart = () => {
    for (const end = Date.now() + 60; Date.now() < end;);
  };
  const read = (onprogress) => new Promise((resolve) => {
    events = [];
    Object.assign(reader, { onprogress, onloadend: () => resolve(events) }).readAsArrayBuffer(blob);
  });

  const aborted = await read(() => reader.abort());
  const whole = await read(null);
  return { aborted, whole, digest: [...new Uint8Array(await crypto.subtle.digest('SHA-256', reader.result))] };
}

/** Runs in the page. Nothing refers to the reader, as is usual, and garbage is collected between any two tasks. */
async function readWhileCollecting() {
  const blob = await new Response(new Uint8Array(2 ** 23)).blob();
  const { port1, port2 } = (self.collector = new MessageChannel());
  port1.onmessage = () => {
    self.gc();
    port2.postMessage(0);
  };
  port2.postMessage(0);
  return new Promise((resolve) => {
    const onloadend = ({ target }) => resolve(target.result.byteLength);
    Object.assign(new self.FileAPIPolyfill.FileReader(), { onloadend }).readAsArrayBuffer(blob);
  });
}

export function describeLongRead(openPage) {
  describe('a long read', () => {
    for (const [title, isCopied] of [['a chosen file', false], ["the browser's Blob", true]]) {
      it(`of ${title} shows progress and can be aborted`, async () => {
        const bytes = randomBytes(size);
        const file = path.join(temporaryFolder(), 'long.bin');
        fs.writeFileSync(file, bytes);
        const page = await openPage('/empty.html');
        await page.evaluate(() => (document.body.innerHTML = '<input type="file">'));
        await page.addScriptTag({ url: '/polyfill.min.js' });
        await (await page.$('input')).uploadFile(file);
        const { aborted, whole, digest } = await page.evaluate(abortAndRead, isCopied);
        await page.close();

        assert.deepEqual(aborted.map(({ type }) => type), ['loadstart', 'progress', 'abort']);
        assert.ok(aborted[2].loaded > 0 && aborted[2].loaded < size / 2, `It stopped at ${aborted[2].loaded}.`);

        assert.match(whole.map(({ type }) => type).join(' '), /^loadstart( progress){2,} load$/);
        const counts = whole.slice(0, -1).map(({ loaded }) => loaded);
        assert.deepEqual(counts, [...new Set(counts)].sort((a, b) => a - b));
        assert.equal(counts.at(-1), size);
        assert.deepEqual(Buffer.from(digest), createHash('sha256').update(bytes).digest());
      });
    }

    it('is not collected while it waits for the browser', async function () {
      const page = await openPage('/empty.html');
      await page.addScriptTag({ url: '/polyfill.min.js' });
      const length = (await page.evaluate(() => 'gc' in self)) && (await page.evaluate(readWhileCollecting));
      await page.close();
      if (length === false) {
        this.test.title += ' (this browser has no gc())';
        this.skip();
      }
      assert.equal(length, 2 ** 23);
    });
  });
}
