// Some builds parse a Blob's type with whatwg-mimetype, and the others with a short parser of their own.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MIMEType } from 'whatwg-mimetype';
import { importSource } from '../scripts/build/bundle.js';

/** Looking up a label ignores the spaces around it, and no label has one inside. */
const asLabel = (charset) => charset?.trim().replace(/ +/g, ' ');

for (const file of ['charset.ts', 'charset.full.ts']) {
  describe(`the charset that ${file} finds in a type`, () => {
    let charsetOf;
    before(async () => ({ charsetOf } = await importSource(`file-api/${file}`)));

    function check(type) {
      assert.equal(asLabel(charsetOf(type)), asLabel(MIMEType.parse(type)?.parameters.get('charset')), type);
    }

    it("is whatwg-mimetype's for every five tokens after an essence", () => {
      const tokens = ['', ';', '=', '"', '\\', ' ', 'x', ';charset='];
      const extend = (starts) => starts.flatMap((start) => tokens.map((token) => start + token));
      [1, 2, 3, 4, 5].reduce(extend, ['a/b']).forEach(check);
    });

    it("is whatwg-mimetype's with any character that a Blob's type can hold", () => {
      const character = fc.integer({ min: 0x20, max: 0x7e }).map((code) => String.fromCharCode(code).toLowerCase());
      const text = fc.string({ unit: fc.oneof(character, fc.constantFrom(...';=" \\', ';charset=')), maxLength: 12 });
      const name = fc.string({ unit: character, maxLength: 2 });
      fc.assert(fc.property(name, name, text, (type, subtype, rest) => check(`${type}/${subtype};${rest}`)), {
        numRuns: 5000,
      });
    });

    it('is found after a million spaces', () => {
      assert.equal(charsetOf(`a/b;${' '.repeat(1e6)}charset=l1`), 'l1');
    });
  });
}
