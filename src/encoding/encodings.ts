import { createLegacyDecoder, findEncoding } from '#legacy-encodings';
import { utf8DecodeWithoutBOM } from '#codecs';
import { beforeUnfinishedUTF8, carrying, type Decoder } from './decoder.js';

/** https://encoding.spec.whatwg.org/#concept-encoding-get. Names are in lower case, as TextDecoder gives them. */
export function getEncoding(label: string): string | undefined {
  const trimmed = /^[\t\n\f\r ]*([!-~]+)[\t\n\f\r ]*$/.exec(label)?.[1].toLowerCase();
  return trimmed && (/^utf-?8$/.test(trimmed) ? 'utf-8' : findEncoding(trimmed));
}

/** The most bytes of input that can stand behind one code unit of output. */
export function bytesPerCodeUnit(encoding: string): number {
  if (encoding === 'replacement') return Infinity;
  if (encoding.startsWith('utf-')) return encoding === 'utf-8' ? 3 : 2;
  return /^(big5|euc-|gb|iso-2022|shift_jis)/.test(encoding) ? 8 : 1;
}

/** A decoder for an encoding that `getEncoding` named. A byte order mark is ordinary input to it. */
export function createDecoder(encoding: string): Decoder {
  if (encoding === 'utf-8') return carrying(beforeUnfinishedUTF8, utf8DecodeWithoutBOM);
  if (encoding !== 'replacement') return createLegacyDecoder(encoding, bytesPerCodeUnit(encoding) === 1);

  let isEmpty = true;
  return (chunk, isLast) => {
    isEmpty &&= chunk.length === 0;
    return isLast && !isEmpty ? '\ufffd' : '';
  };
}
