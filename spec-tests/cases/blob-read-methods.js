import { equal, equalBytes, ok } from '../harness/assert.js';
import { fromHex, pattern } from '../harness/data.js';

export default ({ describe, it, builtIn, Blob }) => {
  describe('Blob.text()', { of: 'Blob', link: '#text-method-algo' }, () => {
    [
      ['is empty for an empty Blob', [], ''],
      ['joins a character split over parts', ['e2', '82', 'ac'], '\u20ac'],
      ['drops one UTF-8 byte order mark', ['efbbbf efbbbf 61'], '\ufeffa'],
      ['stays UTF-8 after a UTF-16 byte order mark', ['fffe 6100'], '\ufffd\ufffda\0'],
      ['replaces a cut-off sequence once', ['f09f98 61 e282'], '\ufffda\ufffd'],
      ['replaces each byte of an overlong form or a surrogate', ['c080 eda080'], '\ufffd'.repeat(5)],
    ].forEach(([title, parts, expected]) => {
      it(title, async () => equal(await new Blob(parts.map(fromHex)).text(), expected));
    });

    it('decodes string parts as it does their bytes', async () => {
      equal(await new Blob(['\ufeffa\ud800']).text(), 'a\ufffd');
      equal(await new Blob(['\ud83d', '\ude00']).text(), '\ufffd\ufffd');
      equal(await new Blob(['a\u20acb']).slice(2).text(), '\ufffd\ufffdb');
    });

    it('ignores the charset', async () => {
      equal(await new Blob(['\xe9'], { type: 'text/plain;charset=windows-1252' }).text(), '\xe9');
    });

    it('returns a new promise each time', ['Promise'], async () => {
      const blob = new Blob(['a']);
      const promises = [blob.text(), blob.text()];
      ok(promises[0] instanceof builtIn('Promise', promises[0]), 'the result is a Promise');
      ok(promises[0] !== promises[1], 'two calls give two promises');
      equal(await Promise.all(promises), ['a', 'a']);
    });
  });

  [['arrayBuffer', 'ArrayBuffer'], ['bytes', 'Uint8Array']].forEach(([method, kind]) => {
    describe(`Blob.${method}()`, { of: 'Blob', link: `#${method.toLowerCase()}-method-algo` }, () => {
      const wholeBuffer = (result) => new Uint8Array(result.buffer || result);

      [0, 5, 300000].forEach((size) => {
        it(`gives a new ${kind} of ${size} bytes each time`, async () => {
          const blob = new Blob([pattern(size)]);
          const [first, second] = await Promise.all([blob[method](), blob[method]()]);
          equal(Object.getPrototypeOf(first), builtIn(kind, first).prototype);
          ok(wholeBuffer(first).buffer !== wholeBuffer(second).buffer, 'two calls give two buffers');
          wholeBuffer(first).fill(255);
          equalBytes(wholeBuffer(second), pattern(size));
          equalBytes(wholeBuffer(await blob[method]()), pattern(size));
        });
      });

      it('has nothing in its buffer but the slice', async () => {
        equalBytes(wholeBuffer(await new Blob([pattern(9)]).slice(2, 4)[method]()), [2, 3]);
        equalBytes(wholeBuffer(await new Blob(['abcd']).slice(1, 3)[method]()), [98, 99]);
        equalBytes(wholeBuffer(await new Blob(['a'])[method]()), [97]);
      });

      it('does not go through overridden members', async () => {
        const blob = Object.defineProperties(new Blob([pattern(3)]), { size: { value: 1 }, stream: { value: null } });
        equalBytes(wholeBuffer(await blob[method]()), pattern(3));
      });
    });
  });
};
