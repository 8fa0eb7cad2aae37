// UTF-8: the host's where it has one that is right, or else our own.
import { attempt, globalScope, once } from '../platform/runtime.js';
import { afterPair } from '../platform/well-formed.js';
import { type Convert, createHostDecoder, preferHost, type Trial } from './trial.js';
import * as script from './utf8-script.js';

/** Up to this length a loop costs less than a call into the host. */
export const SHORT_TEXT = 2 ** 8;

/** Code units that are measured in one call. */
const PIECE = 2 ** 15;

/** Whether `encodeInto` writes a character of each length as it should, and counts their bytes. */
export function encodesRightly(encodeInto: (text: string, target: Uint8Array) => number): boolean {
  const target = new Uint8Array(10);
  const written = attempt(() => encodeInto('A\xe9\u20ac\ud83d\ude00', target));
  return written === 10 && target.join() === '65,195,169,226,130,172,240,159,152,128';
}

export function provenEncoder(findClass: () => typeof TextEncoder | undefined): TextEncoder | undefined {
  const encoder = attempt(() => new (findClass() as typeof TextEncoder)());
  return encoder && encodesRightly((text, target) => encoder.encodeInto(text, target).written) ? encoder : undefined;
}

const hostEncoder = /* @__PURE__ */ once(() => provenEncoder(() => globalScope.TextEncoder));

export const scratch: () => Uint8Array = /* @__PURE__ */ once(() => new Uint8Array(PIECE * 4));

/** The size of well-formed `text` as UTF-8. */
export function utf8Length(text: string): number {
  const encoder = text.length > SHORT_TEXT && hostEncoder();
  if (!encoder) return script.utf8Length(text);
  let size = 0;
  for (let start = 0, end; start < text.length; start = end) {
    end = afterPair(text, start + PIECE);
    size += encoder.encodeInto(text.slice(start, end), scratch()).written;
  }
  return size;
}

/** Writes well-formed `text` into `target`, which has exactly its size. */
export function utf8EncodeInto(text: string, target: Uint8Array, encoder = hostEncoder()): void {
  // Some hosts stop short of a buffer's end.
  if (encoder?.encodeInto(text, target).written !== target.length) script.utf8EncodeInto(text, target);
}

/** The UTF-8 of `texts`, each on its own, valid until the next call. Absent where joining them first costs less. */
export const utf8EncodeEach: ((texts: readonly string[]) => Uint8Array | undefined) | undefined = undefined;

/** A mark, a surrogate, an overlong form, and a sequence cut short by a letter and by the end. */
export const utf8Trial: Trial = (decode) => {
  const sample = new Uint8Array([239, 187, 191, 237, 160, 128, 224, 128, 240, 159, 65, 240, 159, 152]);
  return /^\ufeff\ufffd{6}A\ufffd$/.test(decode(sample));
};

export function hostDecoding(Decoder?: typeof TextDecoder): Convert {
  const decoder = createHostDecoder('utf-8', Decoder);
  return (bytes) => {
    const text = decoder.decode(bytes);
    if (!text.endsWith('\ufffd\ufffd')) return text;
    // Some hosts replace each byte of a sequence that the end cuts off, but not of one that a NUL does.
    const padded = new Uint8Array(bytes.length + 1);
    padded.set(bytes);
    return decoder.decode(padded).slice(0, -1);
  };
}

/** https://encoding.spec.whatwg.org/#utf-8-decode-without-bom */
export const utf8DecodeWithoutBOM = /* @__PURE__ */ preferHost(hostDecoding, utf8Trial, script.utf8DecodeWithoutBOM);
