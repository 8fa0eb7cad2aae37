export { toBase64 } from '@exodus/bytes/base64.js';
export { normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
export { createSinglebyteDecoder, latin1toString } from '@exodus/bytes/single-byte.js';
export { utf8fromStringLoose, utf8toStringLoose } from '@exodus/bytes/utf8.js';
