// The bare work of each bulk job: one copy in, then one copy or one codec call out. Where a host offers several ways,
// all are timed and the fastest correct one is the floor.
import { KiB, binaryString, split, utf8, windows1252Table } from './data.js';
import { dataURLPrefix } from './jobs.js';

const buffer = globalThis.process?.getBuiltinModule('node:buffer');
const fs = globalThis.process?.getBuiltinModule('node:fs');

// Unlike slice(), this does not zero the memory first.
const copy = (bytes) => new Uint8Array(bytes);
const bufferOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);
const decode = (bytes, label) => new TextDecoder(label).decode(bytes);
const transcode = (bytes) => buffer.transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
const copies = (size) => ({ bytes }) => split(copy(bytes), size).map(copy);

function lookUp(bytes, table) {
  const units = new Uint16Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) units[i] = table[bytes[i]];
  return units;
}

export const floors = {
  bytes: { 'two copies': ({ bytes }) => copy(copy(bytes)) },
  text: {
    'TextEncoder, TextDecoder': ({ text }) => decode(utf8(text)),
    'Buffer.from, transcode': buffer && (({ text }) => transcode(Buffer.from(text))),
  },
  slices: { 'copy, 64 KiB copies': copies(64 * KiB) },
  stream: { 'copy, 64 KiB copies': copies(64 * KiB), 'copy, 1 MiB copies': copies(1024 * KiB) },
  utf8: {
    'copy, TextDecoder': ({ bytes }) => decode(copy(bytes)),
    'copy, transcode': buffer && (({ bytes }) => transcode(copy(bytes))),
  },
  windows1252: {
    'copy, TextDecoder': ({ bytes }) => decode(copy(bytes), 'windows-1252'),
    'copy, table': buffer && (({ bytes }) => bufferOf(lookUp(copy(bytes), windows1252Table)).toString('utf16le')),
  },
  dataURL: {
    'copy, toBase64': Uint8Array.prototype.toBase64 && (({ bytes }) => dataURLPrefix + copy(bytes).toBase64()),
    'copy, Buffer base64': buffer && (({ bytes }) => dataURLPrefix + bufferOf(copy(bytes)).toString('base64')),
  },
  binaryString: {
    'copy, Buffer latin1': buffer && (({ bytes }) => bufferOf(copy(bytes)).toString('latin1')),
    'copy, fromCharCode': !buffer && (({ bytes }) => binaryString(copy(bytes))),
    'copy, widen, TextDecoder': !buffer && (({ bytes }) => decode(new Uint16Array(copy(bytes)), 'utf-16le')),
  },
  disk: {
    'one asynchronous read': async ({ diskFile }) => {
      const handle = await fs.promises.open(diskFile);
      const { buffer: bytes } = await handle.read(Buffer.allocUnsafeSlow((await handle.stat()).size));
      await handle.close();
      return bytes;
    },
  },
};
