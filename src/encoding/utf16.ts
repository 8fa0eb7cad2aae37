import { fromCodeUnits } from '#codecs';
import { carrying, type Decoder } from './decoder.js';

/** https://encoding.spec.whatwg.org/#shared-utf-16-decoder */
export function createUTF16Decoder(isBigEndian: boolean): Decoder {
  const high = isBigEndian ? 0 : 1;
  const low = 1 - high;

  /** The length without an odd byte and a leading surrogate at the end. */
  const finished = (bytes: Uint8Array): number => {
    const even = bytes.length - (bytes.length % 2);
    return (bytes[even - 2 + high] & 0xfc) === 0xd8 ? even - 2 : even;
  };

  return carrying(finished, (bytes, isLast) => {
    const end = isLast ? finished(bytes) : bytes.length;
    const units = new Uint16Array(end / 2);
    for (let from = 0, to = 0; from < end; from += 2) {
      const unit = (bytes[from + high] << 8) | bytes[from + low];
      if ((unit & 0xf800) !== 0xd800) {
        units[to++] = unit;
      } else if (unit < 0xdc00 && from + 2 < end && (bytes[from + 2 + high] & 0xfc) === 0xdc) {
        from += 2;
        units[to++] = unit;
        units[to++] = (bytes[from + high] << 8) | bytes[from + low];
      } else {
        units[to++] = 0xfffd;
      }
    }
    return fromCodeUnits(units) + (end < bytes.length ? '\ufffd' : '');
  });
}
