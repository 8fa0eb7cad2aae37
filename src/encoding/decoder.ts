import { allocate } from '../platform/memory.js';

/** Turns the chunks of one input into text, in order. It neither keeps nor changes a chunk. */
export type Decoder = (chunk: Uint8Array, isLast: boolean) => string;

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

/** How much can be decoded now. A cut before a lead byte never changes the result, even in malformed input. */
export function beforeUnfinishedUTF8(bytes: Uint8Array): number {
  const { length } = bytes;
  if (bytes[length - 1] >= 0xc0) return length - 1;
  if (bytes[length - 2] >= 0xe0) return length - 2;
  return bytes[length - 3] >= 0xf0 ? length - 3 : length;
}
