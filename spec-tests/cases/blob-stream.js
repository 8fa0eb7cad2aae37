import { equal, equalBytes, ok, throws } from '../harness/assert.js';
import { concat, fromHex, pattern } from '../harness/data.js';
import { chunksOf } from '../harness/reading.js';

/** Resolves to the name of the error that `promise` rejects with. */
const failureOf = (promise) => promise.then(() => 'no error', (error) => error.name);

/** What `for await` does, without its syntax. */
async function iterate(stream) {
  const iterator = stream[Symbol.asyncIterator]();
  const chunks = [];
  for (let next = await iterator.next(); !next.done; next = await iterator.next()) chunks.push(next.value);
  return chunks;
}

export default ({ describe, it, builtIn, Blob, bytesOf }) => {
  describe('Blob.stream()', { of: 'Blob', link: '#stream-method-algo' }, () => {
    it('returns a new, unlocked stream each time', async () => {
      const blob = new Blob([pattern(5)]);
      const streams = [blob.stream(), blob.stream()];
      ok(streams[0] !== streams[1], 'two calls give two streams');
      for (const stream of streams) {
        equal(stream.locked, false);
        equalBytes(concat(await chunksOf(stream)), pattern(5));
      }
    });

    it("is the host's ReadableStream", ['ReadableStream'], () => {
      equal(Object.getPrototypeOf(new Blob().stream()), ReadableStream.prototype);
    });

    it('is a body for Response', ['ReadableStream', 'Response'], async () => {
      const response = new Response(new Blob([pattern(600000)]).stream());
      equalBytes(new Uint8Array(await response.arrayBuffer()), pattern(600000));
    });

    it("pipes to the host's WritableStream", ['WritableStream'], async () => {
      const chunks = [];
      await new Blob([pattern(600000)]).stream().pipeTo(new WritableStream({ write: (chunk) => chunks.push(chunk) }));
      equalBytes(concat(chunks), pattern(600000));
    });

    it("pipes through the host's TransformStream", ['TransformStream'], async () => {
      const piped = new Blob([pattern(600000)]).stream().pipeThrough(new TransformStream());
      equalBytes(concat(await chunksOf(piped)), pattern(600000));
    });

    it('can be iterated, and is unlocked afterwards', ['asyncIterator'], async () => {
      const stream = new Blob([pattern(600000)]).stream();
      equalBytes(concat(await iterate(stream)), pattern(600000));
      equal(stream.locked, false);
    });

    it('is cancelled when iteration stops early, unless that is prevented', ['asyncIterator', 'polyfill'], async () => {
      for (const preventCancel of [false, true]) {
        const stream = new Blob([pattern(600000)]).stream();
        const iterator = stream.values({ preventCancel });
        const [first, last] = await Promise.all([iterator.next(), iterator.return('enough')]);
        equal([last.done, last.value, (await iterator.next()).done], [true, 'enough', true]);
        const bytes = concat([first.value, ...(await chunksOf(stream))]);
        equalBytes(bytes, preventCancel ? pattern(600000) : first.value);
      }
    });

    it('closes with no chunk for an empty Blob', async () => {
      equal(await chunksOf(new Blob(['', new Blob()]).stream()), []);
    });

    it('yields every byte in order, in Uint8Arrays that are not empty', async () => {
      const bytes = pattern(1200000);
      const blob = new Blob([bytes.subarray(0, 3), '', new Blob([bytes]).slice(3, 700000), bytes.subarray(700000)]);
      const chunks = await chunksOf(blob.stream());
      ok(chunks.every((chunk) => chunk instanceof builtIn('Uint8Array', chunk)), 'each chunk is a Uint8Array');
      ok(chunks.every((chunk) => chunk.length > 0), 'no chunk is empty');
      equalBytes(concat(chunks), bytes);
    });

    it("never hands out the Blob's own bytes", async () => {
      for (const size of [5, 200000]) {
        const blob = new Blob([pattern(size)]);
        (await chunksOf(blob.stream())).forEach((chunk) => new Uint8Array(chunk.buffer).fill(255));
        equalBytes(await bytesOf(blob), pattern(size));
      }
    });

    it('shows nothing outside a slice in the buffers of its chunks', async () => {
      const chunks = await chunksOf(new Blob([new Uint8Array([7, 7, 1, 2, 7])]).slice(2, 4).stream());
      equalBytes(concat(chunks), [1, 2]);
      ok(chunks.every((chunk) => new Uint8Array(chunk.buffer).indexOf(7) < 0), 'no buffer holds other bytes');
    });

    it('reads no further than it is asked to', ['polyfill'], async () => {
      // No machine could hold this tebibyte, so only a stream with backpressure gets through.
      let blob = new Blob([pattern(65536)]);
      for (let i = 0; i < 24; i++) blob = new Blob([blob, blob]);
      const reader = blob.stream().getReader();
      const { value } = await reader.read();
      equalBytes(value.subarray(0, 100), pattern(100));
      await reader.cancel();
    });

    it('can be cancelled with a read pending, and leaves the Blob whole', async () => {
      const blob = new Blob([pattern(200000)]);
      const reader = blob.stream().getReader();
      const pending = reader.read();
      await reader.cancel('enough');
      await pending;
      equal((await reader.read()).done, true);
      equalBytes(await bytesOf(blob), pattern(200000));
    });

    it('can be teed', async () => {
      const branches = await Promise.all(new Blob([pattern(100000)]).stream().tee().map(chunksOf));
      branches.forEach((chunks) => equalBytes(concat(chunks), pattern(100000)));
    });

    it('gives each branch of a tee its own bytes, and a BYOB reader', async () => {
      const [left, right] = new Blob([pattern(100)]).stream().tee();
      (await chunksOf(left)).forEach((chunk) => chunk.fill(255));
      equalBytes((await right.getReader({ mode: 'byob' }).read(new Uint8Array(100))).value, pattern(100));
    });

    describe('with a BYOB reader', { link: '#blob-get-stream' }, () => {
      const byob = (blob) => blob.stream().getReader({ mode: 'byob' });

      [[10, 3], [10, 10], [10, 64], [200000, 70001]].forEach(([size, viewSize]) => {
        it(`reads ${size} bytes through views of ${viewSize}`, async () => {
          const reader = byob(new Blob([pattern(size)]));
          const chunks = [];
          for (;;) {
            const { done, value } = await reader.read(new Uint8Array(viewSize));
            if (done) break;
            chunks.push(value);
          }
          equalBytes(concat(chunks), pattern(size));
        });
      });

      it('ends a read of an empty Blob', async () => {
        const { done, value } = await byob(new Blob()).read(new Uint8Array(4));
        equal([done, value.length], [true, 0]);
      });

      it('writes only within the view', async () => {
        const { value } = await byob(new Blob([pattern(9)])).read(new Uint8Array(fromHex('ff ff ff ff').buffer, 1, 2));
        equalBytes(new Uint8Array(value.buffer), [255, 0, 1, 255]);
      });

      it('fills wider elements across parts', async () => {
        const { value } = await byob(new Blob([fromHex('01'), fromHex('01 01 01')])).read(new Uint32Array(1));
        ok(value instanceof Uint32Array, 'the value is a Uint32Array');
        equal(value[0], 0x01010101);
      });

      it('answers reads in the order of the calls', async () => {
        const reader = byob(new Blob([pattern(9)]));
        const results = await Promise.all([2, 3, 4].map((size) => reader.read(new Uint8Array(size))));
        equalBytes(concat(results.map(({ value }) => value)), pattern(9));
      });

      it('fills a DataView', async () => {
        const { value } = await byob(new Blob([fromHex('01 02')])).read(new DataView(new ArrayBuffer(8), 3));
        equal([value.byteOffset, value.byteLength, value.getUint16(0)], [3, 2, 0x0102]);
      });

      it('refuses a read with no room', async () => {
        const reader = byob(new Blob(['a']));
        for (const view of [undefined, new ArrayBuffer(1), new Uint8Array(0)]) {
          equal(await failureOf(reader.read(view)), 'TypeError');
        }
      });

      it('locks the stream until it is released, and then reads no more', async () => {
        const stream = new Blob(['a']).stream();
        const reader = stream.getReader({ mode: 'byob' });
        throws(() => stream.getReader(), TypeError);
        reader.releaseLock();
        equal([stream.locked, await failureOf(reader.read(new Uint8Array(1)))], [false, 'TypeError']);
      });

      it('ends its reads once cancelled', async () => {
        const reader = byob(new Blob([pattern(100)]));
        await reader.read(new Uint8Array(1));
        await reader.cancel();
        await reader.closed;
        equal((await reader.read(new Uint8Array(1))).done, true);
      });

      it('hands over to a default reader with no byte lost', async () => {
        const stream = new Blob([pattern(100)]).stream();
        const reader = stream.getReader({ mode: 'byob' });
        const { value } = await reader.read(new Uint8Array(7));
        reader.releaseLock();
        equalBytes(concat([value, ...(await chunksOf(stream))]), pattern(100));
      });
    });
  });

  describe('Blob.textStream()', { of: 'Blob', link: '#dom-blob-textstream' }, () => {
    const streamedText = async (blob) => (await chunksOf(blob.textStream())).join('');

    it('returns a new stream of strings each time', async () => {
      const blob = new Blob(['a', '\xe9']);
      for (const stream of [blob.textStream(), blob.textStream()]) {
        const chunks = await chunksOf(stream);
        ok(chunks.every((chunk) => typeof chunk === 'string' && chunk !== ''), 'each chunk is a string with text');
        equal(chunks.join(''), 'a\xe9');
      }
    });

    it("is the host's ReadableStream", ['ReadableStream'], () => {
      equal(Object.getPrototypeOf(new Blob().textStream()), ReadableStream.prototype);
    });

    it("pipes through the host's TransformStream", ['TransformStream'], async () => {
      equal(await chunksOf(new Blob(['\xe9']).textStream().pipeThrough(new TransformStream())), ['\xe9']);
    });

    it('can be iterated', ['asyncIterator'], async () => {
      equal(await iterate(new Blob(['\xe9']).textStream()), ['\xe9']);
    });

    it('is not a byte stream', () => {
      const stream = new Blob().textStream();
      throws(() => stream.getReader({ mode: 'byob' }), TypeError);
    });

    it('closes with no chunk when there is no text', async () => {
      equal(await chunksOf(new Blob().textStream()), []);
      equal(await chunksOf(new Blob(['\ufeff']).textStream()), []);
    });

    it('keeps characters whole across parts and chunks', async () => {
      equal(await streamedText(new Blob(['f0', '9f98', '80'].map(fromHex))), '\ud83d\ude00');
      const text = '\u20ac\ud83d\ude00'.repeat(170000);
      equal(await streamedText(new Blob([text])), text);
    });

    it('drops only the first byte order mark', async () => {
      equal(await streamedText(new Blob(['\ufeff'.repeat(400000)])), '\ufeff'.repeat(399999));
    });

    it('ends a cut-off sequence with U+FFFD', async () => {
      equal(await streamedText(new Blob([fromHex('61 e282')])), 'a\ufffd');
    });

    it('is UTF-8 whatever the charset or the byte order mark', async () => {
      equal(await streamedText(new Blob([fromHex('fffe 6100')], { type: 'a/b;charset=utf-16' })), '\ufffd\ufffda\0');
    });

    it('can be cancelled', async () => {
      const reader = new Blob(['a'.repeat(300000)]).textStream().getReader();
      equal((await reader.read()).value[0], 'a');
      await reader.cancel();
      equal((await reader.read()).done, true);
    });
  });
};
