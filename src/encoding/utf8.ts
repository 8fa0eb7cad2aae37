// UTF-8: the host's where it has one that is right, or else our own.
import { once } from '../platform/runtime.js';
import { beforeUnfinishedUTF8 } from './decoder.js';
import { checkedHostDecoding, hostEncodesInto } from './utf8-host.js';
import * as script from './utf8-script.js';

export { utf8Length } from './utf8-host.js';

/** Chromium decodes pieces that fit its cache faster than a whole. */
const DECODED_PIECE = 2 ** 16;

/** Writes well-formed `text` into `target`, which has exactly its size. */
export function utf8EncodeInto(text: string, target: Uint8Array): void {
  if (!hostEncodesInto(text, target)) script.utf8EncodeInto(text, target);
}

/** The UTF-8 of `texts`, each on its own, lent until the next call. Absent where joining them first costs less. */
export const utf8EncodeEach: ((texts: readonly string[]) => Uint8Array) | undefined = undefined;

const decoding = /* @__PURE__ */ once(() => checkedHostDecoding() ?? script.utf8DecodeWithoutBOM);

/** https://encoding.spec.whatwg.org/#utf-8-decode-without-bom */
export function utf8DecodeWithoutBOM(bytes: Uint8Array): string {
  const decode = decoding();
  let text = '';
  let rest = bytes;
  while (rest.length > DECODED_PIECE) {
    const length = beforeUnfinishedUTF8(rest.subarray(0, DECODED_PIECE));
    text += decode(rest.subarray(0, length));
    rest = rest.subarray(length);
  }
  return text + decode(rest);
}
