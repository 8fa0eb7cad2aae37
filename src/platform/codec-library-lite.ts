// The browser builds take this in place of codec-library.ts, and leave to the host what every browser has.
import { latin1toString } from '@exodus/bytes/single-byte.js';

export { normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
export { createSinglebyteDecoder, latin1toString } from '@exodus/bytes/single-byte.js';
export { utf8fromStringLoose, utf8toStringLoose } from '@exodus/bytes/utf8.js';

export const { TextDecoder } = globalThis;

export function toBase64(bytes: Uint8Array): string {
  return btoa(latin1toString(bytes));
}
