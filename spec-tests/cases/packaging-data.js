import { equal, equalBytes, ok } from '../harness/assert.js';
import { fromHex, pattern } from '../harness/data.js';
import { describeBothReaders, nextEvent } from '../harness/reading.js';

export default (context) => {
  const { describe, builtIn, Blob, File, FileReader } = context;

  describeBothReaders(context, 'Packaging data', (it, read) => {
    describe('as an ArrayBuffer', () => {
      [0, 5, 300000].forEach((size) => {
        it(`gives a new copy of ${size} bytes each time`, async () => {
          const blob = new Blob([pattern(size)]);
          const first = await read('readAsArrayBuffer', blob);
          ok(first instanceof builtIn('ArrayBuffer', first), 'the result is an ArrayBuffer');
          new Uint8Array(first).fill(255);
          const second = await read('readAsArrayBuffer', blob);
          ok(first !== second, 'two reads give two buffers');
          equalBytes(new Uint8Array(second), pattern(size));
        });
      });
    });

    describe('as a binary string', () => {
      const codeUnits = (text) => text.split('').map((unit) => unit.charCodeAt(0));

      it('gives each of the 256 bytes its own code unit', async () => {
        const bytes = new Uint8Array(256).map((_, index) => index);
        equalBytes(codeUnits(await read('readAsBinaryString', new Blob([bytes]))), bytes);
      });

      it('decodes nothing', async () => {
        const blob = new Blob(['\ufeff\xe9'], { type: 'text/plain;charset=utf-8' });
        equal(await read('readAsBinaryString', blob), '\xef\xbb\xbf\xc3\xa9');
      });

      it('may be empty or long', async () => {
        equal(await read('readAsBinaryString', new Blob()), '');
        equalBytes(codeUnits(await read('readAsBinaryString', new Blob([pattern(300000)]))), pattern(300000));
      });
    });

    describe('as a data URL', () => {
      const url = (parts, type) => read('readAsDataURL', new Blob(parts, { type }));

      it('is padded base64 in the standard alphabet', async () => {
        for (const [hex, base64] of [['', ''], ['fb', '+w=='], ['fbff', '+/8='], ['fbffbf', '+/+/']]) {
          equal(await url([fromHex(hex)], 'a/b'), `data:a/b;base64,${base64}`);
        }
      });

      it('has no padding or line break inside a long Blob', async () => {
        equal(await url(['a', 'bc', 'abc'.repeat(100000), 'a'], 'a/b'), `data:a/b;base64,${'YWJj'.repeat(100001)}YQ==`);
      });

      it('calls a typeless Blob application/octet-stream', async () => {
        equal(await url(['abc']), 'data:application/octet-stream;base64,YWJj');
        equal(await url([]), 'data:application/octet-stream;base64,');
        if (!File) return;
        equal(await read('readAsDataURL', new File(['abc'], 'a.txt')), 'data:application/octet-stream;base64,YWJj');
      });

      it('has the type as it stands', ['choice'], async () => {
        for (const type of ['text/plain; charset="utf-8"', 'not a type', 'a/b;c=1;c=2']) {
          equal(await url(['abc'], type), `data:${type};base64,YWJj`);
        }
      });
    });
  });

  describe('FileReader.result', { of: 'FileReader', link: '#dom-filereader-result' }, () => {
    context.it('is the same ArrayBuffer on every get, and outlives the next read', async () => {
      const reader = new FileReader();
      reader.readAsArrayBuffer(new Blob([pattern(3)]));
      await nextEvent(reader, 'loadend');
      const { result } = reader;
      equal(reader.result, result);
      reader.readAsArrayBuffer(new Blob(['xyz']));
      await nextEvent(reader, 'loadend');
      equalBytes(new Uint8Array(result), pattern(3));
    });
  });
};
