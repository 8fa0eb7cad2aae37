import assert from 'node:assert/strict';
import { Blob, FileReaderSync, readAsDataURL, readAsText } from 'file-api-polyfill';
import { drain, pattern } from './support/helpers.js';

/** The same bytes as a composite that is read in chunks of `length`. */
function inChunks(bytes, length) {
  const parts = [];
  for (let start = 0; start < bytes.length; start += length)
    parts.push(new globalThis.Blob([bytes.subarray(start, start + length)]));
  return new Blob(parts);
}

describe('results do not depend on where chunks end', () => {
  const samples = [
    ['utf-8', 'efbbbfefbbbf41c3a9e282acf09f9880', '\ufeffAé€😀'],
    ['utf-8', 'f09f41e282c3eda080f0', '\ufffdA\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd'],
    ['utf-8', 'efbb', '\ufffd'],
    ['utf-8', 'fffefffe3dd800de41', '\ufeff😀\ufffd'],
    ['windows-1252', 'feff0041d83dde00', 'A😀'],
    ['windows-1252', 'efbb80', 'ï»€'],
    ['shift_jis', '82a04182', 'あA\ufffd'],
    ['gb18030', '9439fc36d6d0', '😀中'],
    ['iso-2022-jp', '1b244224221b284241', 'あA'],
    ['iso-2022-kr', '41424344', '\ufffd'],
  ];
  for (const [encoding, hex, text] of samples) {
    it(`${hex} as ${encoding}`, async () => {
      const bytes = Buffer.from(hex, 'hex');
      for (let length = 1; length <= bytes.length; length++) {
        const blob = inChunks(bytes, length);
        assert.equal(await readAsText(blob, { encoding }), text, `chunks of ${length}`);
        assert.equal(await drain(blob.textStream()), new TextDecoder().decode(bytes));
        assert.equal(await readAsDataURL(blob), `data:application/octet-stream;base64,${bytes.toString('base64')}`);
      }
    });
  }

  it('in text and bytes longer than one step from memory', async () => {
    const text = 'a€😀é\n'.repeat(2_000_000);
    const bytes = Buffer.from(text);
    const reader = new FileReaderSync();
    for (const blob of [
      new Blob([text]),
      new Blob([bytes]),
      new Blob([new Blob([text.slice(0, 600)]), text.slice(600)]),
    ]) {
      assert.ok((await readAsText(blob)) === text && (await blob.text()) === text);
      assert.ok(reader.readAsBinaryString(blob) === bytes.toString('latin1'));
      assert.ok(reader.readAsDataURL(blob).endsWith(`,${bytes.toString('base64')}`));
      assert.equal(Buffer.compare(await drain(blob.stream()), bytes), 0);
    }
  });

  it('in long malformed UTF-8, and in long single-byte text at any alignment', async () => {
    const bytes = pattern(2 ** 20 + 3);
    const table = await readAsText(new Blob([Uint8Array.from({ length: 256 }, (_, byte) => byte)]), {
      encoding: 'cp1252',
    });
    for (const start of [0, 1, 2, 3]) {
      const [blob, part] = [new Blob([bytes]).slice(start), bytes.subarray(start)];
      assert.ok((await blob.text()) === new TextDecoder().decode(part));
      assert.ok((await readAsText(blob, { encoding: 'cp1252' })) === Array.from(part, (byte) => table[byte]).join(''));
    }
  });
});
