// Every encoding but UTF-8 and replacement. Hosts get many of them wrong, so the decoders are our own.
import { singleByteDecoder } from '#single-byte';
import type { Decoder } from './decoder.js';
import { createISO2022JPDecoder } from './iso-2022-jp.js';
import { createMultiByteDecoder } from './multi-byte.js';
import { createUTF16Decoder } from './utf16.js';

export { findEncoding } from './labels.js';

export function createLegacyDecoder(encoding: string, isSingleByte: boolean): Decoder {
  if (isSingleByte) return singleByteDecoder(encoding);
  if (encoding.startsWith('utf-16')) return createUTF16Decoder(encoding === 'utf-16be');
  if (encoding === 'iso-2022-jp') return createISO2022JPDecoder();
  return createMultiByteDecoder(encoding === 'gbk' ? 'gb18030' : encoding);
}
