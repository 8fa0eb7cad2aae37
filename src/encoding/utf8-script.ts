// UTF-8 with nothing but the language.
import { fromCharCodes, putCodePoint } from './char-codes.js';

/** The size of well-formed `text` as UTF-8. */
export function utf8Length(text: string): number {
  let size = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    size += unit < 0x80 ? 1 : unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3;
  }
  return size;
}

/** https://encoding.spec.whatwg.org/#utf-8-encoder, for well-formed text. */
export function utf8EncodeInto(text: string, target: Uint8Array): void {
  for (let from = 0, to = 0; from < text.length; from++) {
    let point = text.charCodeAt(from);
    if (point < 0x80) {
      target[to++] = point;
      continue;
    }
    if ((point & 0xfc00) === 0xd800) point = ((point - 0xd7c0) << 10) + (text.charCodeAt(++from) & 0x3ff);
    let count = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    target[to++] = (0xff80 >> count) | (point >> (6 * count));
    while (count-- > 0) target[to++] = 0x80 | ((point >> (6 * count)) & 0x3f);
  }
}

/** https://encoding.spec.whatwg.org/#utf-8-decoder */
export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length;) {
    const lead = bytes[index++];
    if (lead < 0xc2 || lead > 0xf4) {
      units[length++] = lead < 0x80 ? lead : 0xfffd;
      continue;
    }
    let needed = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let point = lead & (0x3f >> needed);
    let lower = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let upper = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (; needed > 0 && bytes[index] >= lower && bytes[index] <= upper; needed--) {
      point = (point << 6) | (bytes[index++] & 0x3f);
      lower = 0x80;
      upper = 0xbf;
    }
    length = putCodePoint(units, length, needed > 0 ? 0xfffd : point);
  }
  return fromCharCodes(units.subarray(0, length));
}
