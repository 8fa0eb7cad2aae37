// Reads a file from the disk through FileReader, and prints the events and the result.
import path from 'node:path';
import { Blob, FileReader, FileReaderSync } from 'file-api-polyfill';
import { openFile } from 'file-api-polyfill/node';
import { looksBinary, previewBytes, previewText } from './preview.js';

const USAGE = 'Usage: npm run example [-- PATH [ENCODING]]';

/** A FileReader's result is held in memory whole, so a larger file is read only this far. */
const READ_LIMIT = 64 * 2 ** 20;

/** A reader passes over an unknown label in silence, and then it is the type's charset that decides the result. */
function isEncodingLabel(label) {
  const decode = (type) => new FileReaderSync().readAsText(new Blob(['ab'], { type }), label);
  return decode('text/plain;charset=utf-8') === decode('text/plain;charset=utf-16le');
}

function read(start) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    for (const type of ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend']) {
      reader.addEventListener(type, ({ loaded, total }) => console.log(`  ${type.padEnd(9)} ${loaded}/${total}`));
    }
    reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
    start(reader);
  });
}

async function main(name, encoding, ...rest) {
  if (name === '--help' || name === '-h') return console.log(USAGE);
  if (name === '' || rest.length > 0) throw new Error(USAGE);
  if (encoding !== undefined && !isEncodingLabel(encoding)) {
    throw new Error(`"${encoding}" is not an encoding label. Try utf-8, utf-16le, windows-1252 or shift_jis.`);
  }

  // npm runs a script in the package's folder, and keeps the user's own in INIT_CWD.
  const folder = (process.env.npm_lifecycle_event === 'example' && process.env.INIT_CWD) || '.';
  const file = await openFile(name ? path.resolve(folder, name) : new URL('cities.csv', import.meta.url));
  console.log(file);

  if (file.size > READ_LIMIT) console.log(`\nThe file is large, so only its first ${READ_LIMIT} bytes are read.`);
  const blob = file.slice(0, READ_LIMIT, file.type);

  if (encoding === undefined && looksBinary(await blob.slice(0, 4096).bytes())) {
    console.log('\nEvents of readAsArrayBuffer:');
    const buffer = await read((reader) => reader.readAsArrayBuffer(blob));
    console.log(`\nResult:\n${previewBytes(new Uint8Array(buffer))}`);
    console.error('\nWarning: this looks binary. If it is text, give the encoding after the path, such as utf-16le.');
  } else {
    console.log('\nEvents of readAsText:');
    const text = await read((reader) => reader.readAsText(blob, encoding));
    console.log(`\nResult:\n${previewText(text)}`);
    // The last character may only have been cut in two by the limit.
    if ((blob.size < file.size ? text.slice(0, -1) : text).includes('\ufffd')) {
      console.error('\nWarning: some bytes did not decode. Give the encoding after the path, such as windows-1252.');
    }
  }
}

try {
  await main(...process.argv.slice(2));
} catch (error) {
  console.error(error instanceof DOMException ? `${error.name}: ${error.message}` : error.message);
  process.exitCode = 1;
}
