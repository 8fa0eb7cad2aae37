import { nodeBuffer } from '../platform/node-builtins.js';
import * as portable from './byte-strings.js';

type BufferModule = NonNullable<typeof nodeBuffer>;

export function asBuffer(buffer: BufferModule, view: ArrayBufferView): Buffer {
  return buffer.Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

export function isomorphicDecode(bytes: Uint8Array): string {
  return nodeBuffer ? asBuffer(nodeBuffer, bytes).toString('latin1') : portable.isomorphicDecode(bytes);
}

export function toBase64(bytes: Uint8Array): string {
  return nodeBuffer ? asBuffer(nodeBuffer, bytes).toString('base64') : portable.toBase64(bytes);
}

const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function fromCodeUnits(units: Uint16Array): string {
  return nodeBuffer && isLittleEndian ? asBuffer(nodeBuffer, units).toString('utf16le') : portable.fromCodeUnits(units);
}
