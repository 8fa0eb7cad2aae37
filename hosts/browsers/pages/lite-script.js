// dist/polyfill.lite.min.js, which fills the gaps around the host's own Blob.
import { equal, equalBytes } from '../../../spec-tests/harness/assert.js';
import { concat, pattern } from '../../../spec-tests/harness/data.js';
import { chunksOf, record } from '../../../spec-tests/harness/reading.js';
import { differences, snapshot } from '../../support/cases/descriptors.js';
import { BYTES, checkFile, eventOf, sampleFile } from '../../support/cases/sample.js';
import { needingGlobals } from '../../support/cases/scope.js';
import { runOnScript } from './in-scope.js';

const formats = [
  ['Text', [], 'Zo\ufffd'],
  ['Text', ['windows-1252'], 'Zo\xeb'],
  ['BinaryString', [], 'Zo\xeb'],
  ['DataURL', [], 'data:text/csv;base64,Wm/r'],
];
const smallFile = () => new File([Uint8Array.of(0x5a, 0x6f, 0xeb)], 'a.csv', { type: 'text/csv' });

// More than is asked of a host's Blob at a time.
const large = pattern(2 ** 22 + 12345);

async function read(format, ...args) {
  const reader = new FileReader();
  const log = record(reader);
  reader[`readAs${format}`](...args);
  await eventOf(reader, 'loadend');
  equal(Array.from(new Set(log)), ['loadstart', 'progress', 'load', 'loadend']);
  return reader.result;
}

runOnScript('/polyfill.lite.min.js', ({ it, load, adds }) => {
  const before = snapshot();
  load();
  const after = snapshot();

  it('adds what the host lacks, and no global of its own', () => {
    equal(differences(before, after), adds.filter((name) => name !== 'FileAPIPolyfill').sort());
  });

  it('leaves a FileReader that reads a File in every format', async () => {
    equalBytes(new Uint8Array(await read('ArrayBuffer', new File([large], 'large'))), large);
    for (const [format, args, result] of formats) equal(await read(format, smallFile(), ...args), result);
  });

  needingGlobals(it)('leaves a FileReaderSync that does so too', ['importScripts'], () => {
    const reader = new FileReaderSync();
    equalBytes(new Uint8Array(reader.readAsArrayBuffer(new File([large], 'large').slice(3))), large.subarray(3));
    equal(reader.readAsText(new Blob()), '');
    for (const [format, args, result] of formats) equal(reader[`readAs${format}`](smallFile(), ...args), result);
  });

  it("leaves a Blob with all five reading methods, whose streams are the host's", async () => {
    const file = sampleFile(self);
    await checkFile(file);
    equalBytes(await file.bytes(), BYTES);
    equalBytes(concat(await chunksOf(file.stream())), BYTES);
    equal(await new Response(new Blob(['\u20ac']).stream()).text(), '\u20ac');
    equal(await new Blob(['\u20ac']).text(), '\u20ac');
    const text = new Blob(['\u20ac']).textStream();
    equal([text instanceof ReadableStream, await chunksOf(text)], [true, ['\u20ac']]);
  });
});
