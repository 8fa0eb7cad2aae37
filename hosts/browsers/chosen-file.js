// A file from the disk, chosen in a real <input> of a page whose File API was deleted.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../support/files.js';

/** Runs in the page. */
async function readChosenFile() {
  const { files } = document.querySelector('input');
  const reader = new FileReader();
  const events = new Set();
  for (const type of ['loadstart', 'progress', 'load', 'error']) reader[`on${type}`] = () => events.add(type);
  reader.readAsDataURL(files[0]);
  await new Promise((resolve) => (reader.onloadend = resolve));
  const ours = self.FileAPIPolyfill;
  return {
    isOurs: reader instanceof ours.FileReader && files instanceof ours.FileList,
    isFile: files[0] instanceof File && files[0] instanceof Blob,
    strangers: [files[0].slice(), files, new (class File {})(), null].map((value) => value instanceof File),
    events: [...events],
    result: reader.result,
    error: reader.error?.name,
  };
}

export function describeChosenFile(openPage) {
  describe('with the File API deleted', () => {
    // More than is asked of a host's Blob at a time.
    const bytes = randomBytes(2 ** 22 + 12345);
    let file;
    let page;
    beforeEach(async () => {
      file = path.join(temporaryFolder(), 'chosen.png');
      fs.writeFileSync(file, bytes);
      page = await openPage('/without-file-api.html');
      await (await page.$('input')).uploadFile(file);
    });
    afterEach(() => page.close());

    it('reads a file chosen in an <input>', async () => {
      const { result, isOurs, isFile, strangers, events } = await page.evaluate(readChosenFile);
      assert.deepEqual(events, ['loadstart', 'progress', 'load']);
      assert.ok(result === `data:image/png;base64,${bytes.toString('base64')}`, 'the bytes differ');
      assert.deepEqual({ isOurs, isFile }, { isOurs: true, isFile: true });
      assert.deepEqual(strangers, [false, false, false, false]);
    });

    it('uploads that file, and says why it cannot upload one of ours', async () => {
      const [echoed, refusal] = await page.evaluate(async () => {
        const upload = (body) => fetch('/echo', { method: 'POST', body }).then((response) => response.arrayBuffer());
        const chosen = await upload(document.querySelector('input').files[0].slice(5, 50));
        return [[...new Uint8Array(chosen)], await upload(new Blob(['ours'])).catch(String)];
      });
      assert.deepEqual(echoed, [...bytes.subarray(5, 50)]);
      assert.match(refusal, /this host has no Blob\. Pass on its bytes\(\)/);
    });

    it('fails the read once the file is deleted', async () => {
      await page.evaluate(() => document.querySelector('input').files[0].size);
      fs.rmSync(file);
      const { result, error, events } = await page.evaluate(readChosenFile);
      assert.deepEqual({ result, events }, { result: null, events: ['error'] });
      assert.match(error, /^Not(Found|Readable)Error$/);
    });
  });
}
