// The decoders of Big5, EUC-JP, EUC-KR, gb18030 and Shift_JIS, which differ mostly in their indexes:
// https://encoding.spec.whatwg.org/#legacy-multi-byte-chinese-(simplified)-encodings and the sections after it.
import { fromCodeUnits } from '#codecs';
import { putCodePoint } from './char-codes.js';
import type { Decoder } from './decoder.js';
import { multiByteIndex, pairEntry } from './multi-byte-indexes.js';

const ERROR = 0xfffd;
const LEADING = 0;

const within = (byte: number, first: number, last: number): boolean => byte >= first && byte <= last;
const isDigit = (byte: number): boolean => within(byte, 0x30, 0x39);
const katakana = (byte: number): number => (within(byte, 0xa1, 0xdf) ? 0xff61 - 0xa1 + byte : 0);

/** What a byte above ASCII means at the start of a character. */
function alone(encoding: string, byte: number): number {
  if (encoding === 'shift_jis') {
    if (byte === 0x80) return byte;
    return katakana(byte) || (byte === 0xa0 || byte > 0xfc ? ERROR : LEADING);
  }
  if (encoding === 'euc-jp') return byte === 0x8e || byte === 0x8f || within(byte, 0xa1, 0xfe) ? LEADING : ERROR;
  if (byte === 0x80) return encoding === 'gb18030' ? 0x20ac : ERROR;
  return byte === 0xff ? ERROR : LEADING;
}

/** https://encoding.spec.whatwg.org/#index-gb18030-ranges-code-point, for the four bytes at `at`. */
function rangesCodePoint(bytes: Uint8Array, at: number): number {
  const pointer =
    (bytes[at] - 0x81) * 12600 + (bytes[at + 1] - 0x30) * 1260 + (bytes[at + 2] - 0x81) * 10 + bytes[at + 3] - 0x30;
  if (within(pointer, 189000, 1237575)) return pointer - 189000 + 0x10000;
  return multiByteIndex('gb18030-ranges')[pointer] || ERROR;
}

export function createMultiByteDecoder(encoding: string): Decoder {
  const index = multiByteIndex(encoding);
  const singles = new Uint16Array(0x80).map((_, byte) => alone(encoding, byte | 0x80));
  const [isEUCJP, isGB18030] = [encoding === 'euc-jp', encoding === 'gb18030'];

  /** The start of a character that the last chunk cut short. */
  let unfinished = new Uint8Array(0);

  return (chunk, isLast) => {
    let bytes = chunk;
    if (unfinished.length > 0) {
      bytes = new Uint8Array(unfinished.length + chunk.length);
      bytes.set(unfinished);
      bytes.set(chunk, unfinished.length);
    }
    const end = bytes.length;
    const units = new Uint16Array(end);
    let length = 0;
    let at = 0;
    while (at < end) {
      const lead = bytes[at];
      const single = lead < 0x80 ? lead : singles[lead & 0x7f];
      if (lead < 0x80 || single !== LEADING) {
        units[length++] = single;
        at++;
        continue;
      }
      if (at + 1 === end) break;
      let trail = bytes[at + 1];
      let value = index[pairEntry(lead, trail)];

      if (isGB18030 && isDigit(trail)) {
        if (at + 2 === end) break;
        const hasThird = within(bytes[at + 2], 0x81, 0xfe);
        if (hasThird && at + 3 === end) break;
        const isWhole = hasThird && isDigit(bytes[at + 3]);
        length = putCodePoint(units, length, isWhole ? rangesCodePoint(bytes, at) : ERROR);
        at += isWhole ? 4 : 1;
        continue;
      }
      if (isEUCJP && lead === 0x8e) value = katakana(trail);
      if (isEUCJP && lead === 0x8f && within(trail, 0xa1, 0xfe)) {
        if (at + 2 === end) break;
        value = multiByteIndex('jis0212')[pairEntry(trail, bytes[at + 2])];
        trail = bytes[++at + 1];
      }

      if (value > 0xffff) units[length++] = value >>> 16;
      units[length++] = value || ERROR;
      // An ASCII byte that ends no character is read again.
      at += value === 0 && trail < 0x80 ? 1 : 2;
    }
    unfinished = bytes.slice(at);
    return fromCodeUnits(units.subarray(0, length)) + (isLast && at < end ? '\ufffd' : '');
  };
}
