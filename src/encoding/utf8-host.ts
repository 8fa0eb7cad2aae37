// UTF-8 through the host's TextEncoder and TextDecoder.
import { globalScope, once } from '../platform/runtime.js';
import { afterPair } from '../platform/well-formed.js';
import { createHostDecoder } from './host-decoder.js';
import * as script from './utf8-script.js';

/** Up to this length a loop costs less than a call into the host. */
const SHORT_TEXT = 2 ** 8;

/** Code units that are measured in one call. */
const MEASURED_PIECE = 2 ** 15;

export const hostEncoder: () => Partial<TextEncoder> | undefined = /* @__PURE__ */ once(
  () => globalScope.TextEncoder && new globalScope.TextEncoder(),
);

const scratch = /* @__PURE__ */ once(() => new Uint8Array(MEASURED_PIECE * 4));

/** The size of well-formed `text` as UTF-8. */
export function utf8Length(text: string): number {
  const encoder = text.length > SHORT_TEXT ? hostEncoder() : undefined;
  if (!encoder?.encodeInto) return script.utf8Length(text);
  let size = 0;
  for (let start = 0, end; start < text.length; start = end) {
    end = afterPair(text, start + MEASURED_PIECE);
    size += encoder.encodeInto(text.slice(start, end), scratch()).written;
  }
  return size;
}

/** Whether the host filled `target` with `text`. Some have no `encodeInto`, and some stop short of a buffer's end. */
export function hostEncodesInto(text: string, target: Uint8Array): boolean {
  return hostEncoder()?.encodeInto?.(text, target).written === target.length;
}

/** The host's decoding, if it keeps a byte order mark and replaces each kind of malformed sequence as it should. */
export function checkedHostDecoding(Decoder?: typeof TextDecoder): ((bytes: Uint8Array) => string) | undefined {
  const decoder = createHostDecoder('utf-8', Decoder);
  if (!decoder) return undefined;
  const decode = (bytes: Uint8Array): string => {
    const text = decoder.decode(bytes);
    if (!text.endsWith('\ufffd\ufffd')) return text;
    // Some hosts replace each byte of a sequence that the end cuts off, but not of one that a NUL does.
    const padded = new Uint8Array(bytes.length + 1);
    padded.set(bytes);
    return decoder.decode(padded).slice(0, -1);
  };
  // A mark, a surrogate, an overlong form, and a sequence cut short by a letter and by the end.
  const sample = new Uint8Array([239, 187, 191, 237, 160, 128, 224, 128, 240, 159, 65, 240, 159, 152]);
  const isRight = (): boolean => /^\ufeff\ufffd{6}A\ufffd$/.test(decode(sample));
  // Twice, as a decoder may keep the mark only on its first use.
  return isRight() && isRight() ? decode : undefined;
}
