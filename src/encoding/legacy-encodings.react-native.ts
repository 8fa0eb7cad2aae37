// The multi-byte decoders outweigh the rest of the package, so they have a module that runs only on first need.
import { singleByteDecoder } from '#single-byte';
import type * as Legacy from './legacy-encodings.js';
import { createUTF16Decoder } from './utf16.js';

declare function require(name: string): typeof Legacy;

export { findEncoding } from './labels.js';

export const createLegacyDecoder: typeof Legacy.createLegacyDecoder = (encoding, isSingleByte) => {
  if (isSingleByte) return singleByteDecoder(encoding);
  if (encoding.startsWith('utf-16')) return createUTF16Decoder(encoding === 'utf-16be');
  return require('./legacy-encodings.js').createLegacyDecoder(encoding, false);
};
