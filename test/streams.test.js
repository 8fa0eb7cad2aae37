// stream() on each kind of host. What every host must do alike is in spec-tests/cases/blob-stream.js.
import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Blob } from 'file-api-polyfill';
import { controlledFile } from 'file-api-polyfill/testing';
import { drain, runModule } from './support/helpers.js';

/** Like WebKit's: no byte streams, and no iteration. */
function DefaultOnly(source, strategy) {
  if (source?.type === 'bytes') throw new TypeError('Not implemented');
  const stream = new NodeStream(source, strategy);
  return Object.setPrototypeOf(stream, DefaultOnly.prototype);
}
const NodeStream = ReadableStream;
const inherited = Object.getOwnPropertyDescriptors(NodeStream.prototype);
delete inherited.values;
delete inherited[Symbol.asyncIterator];
Object.defineProperties(DefaultOnly.prototype, inherited);

function withGlobal(name, value, action) {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
  Object.defineProperty(globalThis, name, { value, configurable: true });
  try {
    return action();
  } finally {
    Object.defineProperty(globalThis, name, descriptor);
  }
}

const hosts = { 'byte streams': NodeStream, 'only default streams': DefaultOnly, 'no streams': undefined };
const settle = () => new Promise(setImmediate);
const text = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString('latin1');

for (const [kind, Host] of Object.entries(hosts)) {
  describe(`stream() on a host with ${kind}`, () => {
    const streamOf = (blob) => withGlobal('ReadableStream', Host, () => blob.stream());
    const byob = (blob) => streamOf(blob).getReader({ mode: 'byob' });

    it('gives a short chunk no more memory than its bytes', async () => {
      const file = controlledFile([new Uint8Array(100_000)], 'slow');
      const pending = streamOf(file).getReader().read();
      await file.deliver(3);
      const { value } = await pending;
      assert.deepEqual([value.length, value.buffer.byteLength], [3, 3]);
    });

    it('waits for `min` elements, and gives what there is at the end', async () => {
      const file = controlledFile(['abcdefg'], 'slow');
      const reader = byob(file);
      const reads = [4, 4].map((min) => reader.read(new Uint8Array(4), { min }));
      for (let count = 0; count < 7; count++) await file.deliver(1);
      await file.finish();
      const results = (await Promise.all(reads)).map(({ done, value }) => [text(value), done]);
      assert.deepEqual(results, [['abcd', false], ['efg', true]]);
    });

    it('refuses a `min` that the view cannot meet', async () => {
      const reader = byob(new Blob(['abc']));
      await assert.rejects(reader.read(new Uint16Array(2), { min: 3 }), RangeError);
      await assert.rejects(reader.read(new Uint16Array(2), { min: 0 }), TypeError);
    });

    it('fails a read when the bytes end within an element', async () => {
      await assert.rejects(byob(new Blob(['abc'])).read(new Uint32Array(1)), TypeError);
    });

    it('keeps the last chunk, which its reader left, for a read with a larger `min`', async () => {
      const file = controlledFile(['abc'], 'slow');
      const stream = streamOf(file);
      const first = stream.getReader();
      const abandoned = assert.rejects(first.read(), TypeError);
      await settle();
      first.releaseLock();
      await Promise.all([abandoned, file.finish()]);
      await settle();
      const { value } = await stream.getReader({ mode: 'byob' }).read(new Uint8Array(8), { min: 8 });
      assert.equal(text(value), 'abc');
    });

    it("fails reads, `closed` and iteration with the source's error", async () => {
      const file = controlledFile(['abc'], 'slow');
      const [reader, iterated] = [byob(file), streamOf(file)];
      const waits = [reader.read(new Uint8Array(1)), reader.read(new Uint8Array(1)), reader.closed, drain(iterated)];
      const failures = waits.map((wait) => assert.rejects(wait, { name: 'NotFoundError' }));
      await Promise.all([...failures, file.fail('NotFound')]);
      assert.equal(iterated.locked, false);
    });

    it('ends a waiting BYOB read when it is cancelled or released', async () => {
      const [cancelled, released] = [0, 1].map(() => byob(controlledFile(['abc'], 'slow')));
      const reads = [cancelled.read(new Uint8Array(1)), assert.rejects(released.read(new Uint8Array(1)), TypeError)];
      await settle();
      released.releaseLock();
      await cancelled.cancel();
      assert.deepEqual((await Promise.all(reads))[0], { done: true, value: undefined });
      assert.deepEqual(await cancelled.read(new Uint8Array(1)), { done: true, value: new Uint8Array(0) });
    });

    it('leaves the view of a read that it refuses, once released or failed', async () => {
      const file = controlledFile(['abc'], 'slow');
      const [released, failed] = [byob(file), byob(file)];
      released.releaseLock();
      await Promise.all([assert.rejects(failed.read(new Uint8Array(1))), file.fail('NotFound')]);
      const view = new Uint8Array(2);
      // Node 20 has no transfer(), which is how a view is taken.
      view.buffer.transfer ??= () => structuredClone(view.buffer, { transfer: [view.buffer] });
      await assert.rejects(released.read(view), TypeError);
      await assert.rejects(failed.read(view), { name: 'NotFoundError' });
      assert.equal(view.length, 2);
    });

    it('loses and repeats no byte, however its readers take turns', async () => {
      const content = String.fromCharCode(...Array(120).keys());
      const turn = fc.record({
        sizes: fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 3 }),
        mode: fc.constantFrom(undefined, 'byob'),
        // Node 20's own byte stream mishandles a part-filled view whose reader is released.
        fillsView: Host === NodeStream ? fc.constant(false) : fc.boolean(),
        early: fc.nat(6),
        late: fc.nat(6),
        jobs: fc.nat(8),
      });
      const property = fc.asyncProperty(fc.array(turn, { maxLength: 8 }), async (turns) => {
        const file = controlledFile([content], 'slow');
        const stream = streamOf(file);
        const reads = [];
        for (const { sizes, mode, fillsView, early, late, jobs } of turns) {
          const reader = stream.getReader({ mode });
          for (const size of sizes) {
            const read = reader.read(new Uint8Array(size), { min: fillsView ? size : 1 });
            reads.push(read.then(({ value }) => text(value), () => ''));
          }
          if (early) await file.deliver(early);
          const delivered = late && file.deliver(late);
          for (let job = 0; job < jobs; job++) await undefined;
          reader.releaseLock();
          await delivered;
        }
        await file.finish();
        assert.equal((await Promise.all(reads)).join('') + text(await drain(stream)), content);
      });
      await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 150 });
    });
  });
}

describe('stream()', () => {
  it("gives chunks of the global Uint8Array when that is another realm's, as under Vitest with jsdom", async () => {
    const blob = new Blob(['abc']);
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, 'Uint8Array');
    const Other = (globalThis.Uint8Array = runInNewContext('Uint8Array'));
    let chunks;
    try {
      const streams = [blob.stream(), blob.stream().tee()[1], blob.stream().pipeThrough(new TransformStream())];
      const reads = streams.map((stream) => stream.getReader().read());
      reads.push(blob.stream().values().next(), blob.stream().getReader({ mode: 'byob' }).read(new Other(3)));
      chunks = (await Promise.all(reads)).map(({ value }) => value);
    } finally {
      Object.defineProperty(globalThis, 'Uint8Array', descriptor);
    }
    assert.deepEqual(chunks.map((chunk) => chunk instanceof Other && text(chunk)), Array(5).fill('abc'));
  });

  it('is not stalled by a fake queueMicrotask on a host with no streams', async () => {
    const output = await runModule(`
      const { Blob } = await import('file-api-polyfill');
      delete globalThis.ReadableStream;
      globalThis.queueMicrotask = () => {};
      for await (const chunk of new Blob(['abc']).stream().tee()[0]) console.log(chunk.length);`);
    assert.equal(output, '3');
  });
});
