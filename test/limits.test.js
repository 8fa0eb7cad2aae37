import assert from 'node:assert/strict';
import fs from 'node:fs';
import { peakResident, runAlone, useFolder } from './support/helpers.js';

// Each job has a process of its own, capped in heap and time. Quadratic growth would overrun the cap many times over.
describe('growth and limits', function () {
  this.timeout(150_000);
  const write = useFolder();

  for (const side of ['append', 'prepend']) {
    it(`takes a million ${side}s, and reads them back in small slices`, () =>
      runAlone(
        async ({ Blob }, assert, side) => {
          const count = 1e6;
          const label = (index) => `${index}`.padStart(6);
          let blob = new Blob();
          for (let index = 0; index < count; index++) {
            blob = new Blob(side === 'append' ? [blob, label(index)] : [label(count - 1 - index), blob]);
          }
          for (let index = 0; index < count; index += 7) {
            assert.equal(await blob.slice(index * 6, index * 6 + 6).text(), label(index));
          }
          assert.ok((await blob.text()) === Array.from({ length: count }, (_, index) => label(index)).join(''));
        },
        { args: [side] },
      ));
  }

  it('takes a million nested slices, also with appends between them', () =>
    runAlone(
      async ({ Blob }, assert) => {
        let nested = new Blob([new Blob(['a'.repeat(1e6)]), new Blob(['é'.repeat(100)])]);
        let queue = new Blob(['.'.repeat(1000)]);
        for (let index = 0; index < 1e6; index++) {
          nested = nested.slice(1);
          queue = new Blob([queue.slice(1), `${index % 10}`]);
        }
        assert.equal(await nested.text(), 'é'.repeat(100));
        assert.equal(await queue.text(), '0123456789'.repeat(100));
      },
      { heapMB: 64 },
    ));

  it('slices a Blob of 100,000 parts without walking them', () =>
    runAlone(async ({ Blob }, assert) => {
      const part = (index) => `${index}`.padEnd(200);
      const blob = new Blob(Array.from({ length: 1e5 }, (_, index) => new Blob([part(index)])));
      for (let turn = 0; turn < 5e5; turn++) {
        const index = (turn * 7919) % 1e5;
        assert.equal(await blob.slice(index * 200, index * 200 + 6).text(), part(index).slice(0, 6));
      }
    }));

  it('finishes 50,000 readers at once, in order', () =>
    runAlone(async ({ Blob, readAsText }, assert) => {
      const expected = Array.from({ length: 50_000 }, (_, index) => `${index}`);
      const finished = [];
      await Promise.all(expected.map((text) => readAsText(new Blob([text])).then((result) => finished.push(result))));
      assert.deepEqual(finished, expected);
    }));

  it('doubles a Blob 40 times, and refuses a size past 2^53 - 1', () =>
    runAlone(
      async ({ Blob }, assert) => {
        let blob = new Blob(['abc']);
        for (let turn = 0; turn < 40; turn++) blob = new Blob([blob, blob]);
        assert.equal(blob.size, 3 * 2 ** 40);
        assert.equal(await blob.slice(3 * 2 ** 39 - 2, 3 * 2 ** 39 + 2).text(), 'bcab');
        for (let turn = 0; turn < 11; turn++) blob = new Blob([blob, blob]);
        const largest = new Blob([blob, blob.slice(0, 2 ** 51 - 2), '!']);
        assert.deepEqual([largest.size, await largest.slice(-3).text()], [2 ** 53 - 1, 'bc!']);
        assert.throws(() => new Blob([largest, '.']), { name: 'RangeError', message: /2\^53/ });
      },
      { heapMB: 32 },
    ));

  it('doubles an empty Blob of the host 100 times, and still reads it', () =>
    runAlone(async ({ Blob }, assert) => {
      let blob = new Blob([new globalThis.Blob()]);
      for (let turn = 0; turn < 100; turn++) blob = new Blob([blob, blob]);
      assert.equal(await new Blob(['a', blob, 'b']).text(), 'ab');
    }));

  it('gives the event loop turns during a long stream, and waits for none in a short one', () =>
    runAlone(async ({ Blob }, assert) => {
      const turnsDuring = async (mebibytes) => {
        let turns = 0;
        let next = setImmediate(function count() {
          turns++;
          next = setImmediate(count);
        });
        const blob = new Blob(Array(mebibytes).fill(new Blob([new Uint8Array(2 ** 20)])));
        await blob.stream().pipeTo(new WritableStream());
        clearImmediate(next);
        return turns;
      };
      assert.equal(await turnsDuring(2), 0);
      assert.ok((await turnsDuring(64)) > 10);
    }));

  it('refuses a result that the size shows too large, before any byte is read', () =>
    runAlone(async ({ Blob, FileReader, FileReaderSync, toNative }, assert) => {
      let reads = 0;
      const sized = (size) => new Blob([{ [Symbol.toStringTag]: 'Blob', size, type: '', arrayBuffer: () => reads++ }]);
      const refusal = ({ size }) => ({
        name: 'NotReadableError',
        message: RegExp(`${size} bytes.*stream\\(\\) or slice\\(\\)`),
      });
      const sizes = { ArrayBuffer: 2 ** 50, Text: 2 ** 31, BinaryString: 2 ** 29, DataURL: 0.75 * 2 ** 29 };
      const reader = new FileReader();
      const end = () => new Promise((resolve) => (reader.onloadend = resolve));
      for (const [format, size] of Object.entries(sizes)) {
        const blob = sized(size);
        assert.throws(() => new FileReaderSync()[`readAs${format}`](blob), refusal(blob));
        reader[`readAs${format}`](blob);
        await end();
        await assert.rejects(Promise.reject(reader.error), refusal(blob));
      }
      const huge = sized(2 ** 50);
      for (const method of ['text', 'bytes', 'arrayBuffer']) await assert.rejects(huge[method](), refusal(huge));
      assert.throws(() => toNative(huge), refusal(huge));
      assert.equal(reads, 0);

      reader.readAsText(new Blob(['again']));
      await end();
      assert.deepEqual([reader.result, reader.error], ['again', null]);
    }));

  it('refuses text that turns out too long, and reads as many bytes that turn out to fit', () =>
    runAlone(
      async ({ Blob, readAsText }, assert) => {
        const repeated = (part) => new Blob(Array(513).fill(new Blob([part])));
        const refusal = { name: 'NotReadableError', message: /537919488 bytes/ };
        for (const ascii of [repeated(new Uint8Array(2 ** 20)), repeated('.'.repeat(2 ** 20))]) {
          await assert.rejects(ascii.text(), refusal);
          await assert.rejects(readAsText(ascii, { encoding: 'latin1' }), refusal);
        }
        assert.equal((await repeated(Buffer.from('€'.repeat(350_000))).text()).length, 513 * 350_000);
      },
      { heapMB: 2048 },
    ));

  it('reads into a buffer with little more memory than the result', async () => {
    const path = write('sparse', '');
    fs.truncateSync(path, 2 ** 29);
    for (const kind of ['memory', 'text', 'disk']) {
      const job = async ({ Blob, readAsArrayBuffer }, assert, kind, path) => {
        const { openFileSync } = await import('file-api-polyfill/node');
        const part = new Blob([kind === 'text' ? 'é'.repeat(2 ** 19) : new Uint8Array(2 ** 20)]);
        const blob = kind === 'disk' ? openFileSync(path) : new Blob(Array(512).fill(part));
        const before = process.memoryUsage.rss();
        const { byteLength } = await readAsArrayBuffer(blob);
        return peakResident() - before - byteLength;
      };
      const extra = await runAlone(job, { args: [kind, path] });
      assert.ok(extra < 32e6, `${kind}: ${extra} bytes over the result`);
    }
  });

  it('streams 2 GiB in under 200 MB', async () => {
    const path = write('sparse', '');
    fs.truncateSync(path, 2 ** 31);
    for (const kind of ['memory', 'disk']) {
      const job = async ({ Blob }, assert, kind, path) => {
        const { openFileSync } = await import('file-api-polyfill/node');
        const blob =
          kind === 'disk' ? openFileSync(path) : new Blob(Array(2048).fill(new Blob([new Uint8Array(2 ** 20)])));
        let size = 0;
        for await (const chunk of blob.stream()) size += chunk.length;
        assert.equal(size, 2 ** 31);
        return peakResident();
      };
      const peak = await runAlone(job, { args: [kind, path] });
      assert.ok(peak < 200e6, `${kind}: ${peak} bytes resident`);
    }
  });

  it('retains little behind a failed read, tiny blobs, or URLs that Node has revoked', () =>
    runAlone(async ({ Blob, createObjectURL }, assert) => {
      const kept = [await new Blob(Array(6).fill(new Blob([new Uint8Array(100 * 2 ** 20)]))).text().catch((e) => e)];
      for (let turn = 0; turn < 20_000; turn++) {
        kept.push(new Blob([new Uint8Array(8)]));
        for (let dropped = 0; dropped < 4; dropped++) new Blob([new Uint8Array(4000)]);
      }
      for (let turn = 0; turn < 100; turn++) URL.revokeObjectURL(createObjectURL(new Blob([new Uint8Array(2 ** 20)])));
      for (let turn = 0; turn < 3; turn++)
        await new Promise((resolve) => setTimeout(() => resolve(globalThis.gc()), 20));
      const { external } = process.memoryUsage();
      assert.ok(external < 20e6, `${external} bytes retained`);
      assert.equal(kept[0].name, 'NotReadableError');
    }));

  it('retains no bytes of a finished, aborted or cancelled read', () =>
    runAlone(async ({ Blob, FileReader }, assert) => {
      const blob = () => new Blob([new Uint8Array(40 * 2 ** 20)]);
      const throughReader = (format, onloadstart) => async () => {
        const reader = Object.assign(new FileReader(), { onloadstart });
        reader[`readAs${format}`](blob());
        await new Promise((resolve) => (reader.onloadend = resolve));
        reader.abort();
        return reader;
      };
      const throughStream = (method, end) => async () => {
        const reader = blob()[method]().getReader();
        while (!(await reader.read()).done) await end?.(reader);
        return reader;
      };
      const reads = [
        ...['ArrayBuffer', 'Text'].flatMap((format) => [
          throughReader(format),
          throughReader(format, (e) => e.target.abort()),
        ]),
        ...['stream', 'textStream'].flatMap((method) => [
          throughStream(method),
          throughStream(method, (r) => r.cancel()),
        ]),
      ];
      const kept = [];
      for (const run of reads) kept.push(await run());
      for (let turn = 0; turn < 3; turn++)
        await new Promise((resolve) => setTimeout(() => resolve(globalThis.gc()), 20));
      const { arrayBuffers } = process.memoryUsage();
      assert.ok(arrayBuffers < 10e6, `${arrayBuffers} bytes behind ${kept.length} readers`);
    }));
});
