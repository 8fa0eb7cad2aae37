// https://w3c.github.io/FileAPI/#stream-method-algo
import { equal, equalBytes, ok, throws } from '../harness/assert.js';
import { concat, fromHex, pattern } from '../harness/data.js';
import { chunksOf } from '../harness/reading.js';

export default ({ describe, it, Blob, bytesOf }) => {
  describe('Blob.stream()', () => {
    it('returns a new, unlocked stream each time', async () => {
      const blob = new Blob([pattern(5)]);
      const streams = [blob.stream(), blob.stream()];
      ok(streams[0] !== streams[1]);
      for (const stream of streams) {
        equal(stream.locked, false);
        equalBytes(concat(await chunksOf(stream)), pattern(5));
      }
    });

    it("is the host's ReadableStream where that has byte streams", ['ReadableByteStreamController'], () => {
      ok(new Blob().stream() instanceof ReadableStream);
    });

    it('closes with no chunk for an empty Blob', async () => {
      equal(await chunksOf(new Blob(['', new Blob()]).stream()), []);
    });

    it('yields every byte in order, in Uint8Arrays that are not empty', async () => {
      const bytes = pattern(1200000);
      const blob = new Blob([bytes.subarray(0, 3), '', new Blob([bytes]).slice(3, 700000), bytes.subarray(700000)]);
      const chunks = await chunksOf(blob.stream());
      ok(chunks.every((chunk) => chunk instanceof Uint8Array && chunk.length > 0));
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
      ok(chunks.every((chunk) => new Uint8Array(chunk.buffer).indexOf(7) < 0));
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

    describe('with a BYOB reader', () => {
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
        ok(value instanceof Uint32Array);
        equal(value[0], 0x01010101);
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

  describe('Blob.textStream()', () => {
    const streamedText = async (blob) => (await chunksOf(blob.textStream())).join('');

    it('returns a new stream of strings each time', async () => {
      const blob = new Blob(['a', '\xe9']);
      for (const stream of [blob.textStream(), blob.textStream()]) {
        const chunks = await chunksOf(stream);
        ok(chunks.every((chunk) => typeof chunk === 'string' && chunk !== ''));
        equal(chunks.join(''), 'a\xe9');
      }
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
