import { createDOMException } from './dom-exception.js';
import { codecLibrary } from './libraries.js';
import { allocate } from './memory.js';
import { nodeBuffer } from './node-builtins.js';
import { attempt, type Scope } from './runtime.js';
import { singleByteDecoder } from './single-byte.js';
import { asBuffer, utf8DecodeWithoutBOM } from './utf8.js';

/** Turns the chunks of one input into text, in order. It neither keeps nor changes a chunk. */
export type Decoder = (chunk: Uint8Array, isLast: boolean) => string;

const multiByte = /^(big5|euc-|gb|iso-2022|shift_jis)/;

/** https://encoding.spec.whatwg.org/#concept-encoding-get */
export function getEncoding(label: string): string | null {
  return /^utf-?8$/i.test(label) ? 'utf-8' : codecLibrary().normalizeEncoding(label);
}

/** The most bytes of input that can stand behind one code unit of output. */
export function bytesPerCodeUnit(encoding: string): number {
  if (encoding === 'replacement') return Infinity;
  if (encoding.startsWith('utf-')) return encoding === 'utf-8' ? 3 : 2;
  return multiByte.test(encoding) ? 8 : 1;
}

/** Feeds `decode` only the part of each chunk that `usable` measures, and carries the rest to the next. */
export function carrying(usable: (bytes: Uint8Array) => number, decode: Decoder): Decoder {
  let carried: Uint8Array | undefined;
  return (chunk, isLast) => {
    let bytes = chunk;
    if (carried) {
      bytes = allocate(carried.length + chunk.length);
      bytes.set(carried);
      bytes.set(chunk, carried.length);
    }
    const length = isLast ? bytes.length : usable(bytes);
    carried = length < bytes.length ? bytes.slice(length) : undefined;
    return length > 0 || isLast ? decode(carried ? bytes.subarray(0, length) : bytes, isLast) : '';
  };
}

/** A cut before a lead byte never changes the result, even in malformed input. */
function beforeUnfinishedUTF8(bytes: Uint8Array): number {
  const { length } = bytes;
  if (bytes[length - 1] >= 0xc0) return length - 1;
  if (bytes[length - 2] >= 0xe0) return length - 2;
  return bytes[length - 3] >= 0xf0 ? length - 3 : length;
}

/** A decoder for an encoding that `getEncoding` named. A byte order mark is ordinary input to it. */
export function createDecoder(encoding: string): Decoder {
  if (encoding === 'utf-8') return carrying(beforeUnfinishedUTF8, utf8DecodeWithoutBOM);

  if (encoding === 'replacement') {
    let isEmpty = true;
    return (chunk, isLast) => {
      isEmpty &&= chunk.length === 0;
      return isLast && !isEmpty ? '\ufffd' : '';
    };
  }

  if (bytesPerCodeUnit(encoding) === 1) return singleByteDecoder(encoding);

  const library = codecLibrary();
  const decoder = attempt(() => new library.TextDecoder(encoding, { ignoreBOM: true }));
  if (!decoder) {
    throw createDOMException(
      `This host has no decoder for ${encoding}. Load polyfill.full.min.js.`,
      'NotReadableError',
    );
  }
  return (chunk, isLast) => decoder.decode(chunk, { stream: !isLast });
}

/** https://infra.spec.whatwg.org/#isomorphic-decode */
export function isomorphicDecode(bytes: Uint8Array): string {
  return nodeBuffer ? asBuffer(nodeBuffer, bytes).toString('latin1') : codecLibrary().latin1toString(bytes);
}

function toBase64(bytes: Uint8Array): string {
  if (nodeBuffer) return asBuffer(nodeBuffer, bytes).toString('base64');
  return (bytes as Scope).toBase64?.() ?? codecLibrary().toBase64(bytes);
}

export function createBase64Encoder(): Decoder {
  return carrying((bytes) => bytes.length - (bytes.length % 3), toBase64);
}
