// Strings from bytes or code units, by the host's quickest correct way, or with nothing but the language.
import { attempt, globalScope, once } from '../platform/runtime.js';
import { fromCharCodes } from './char-codes.js';
import { createHostDecoder } from './host-decoder.js';

type Bytes = Uint8Array & { toBase64?(): string };

/** Chromium converts pieces that fit its cache twice as fast as a whole. A multiple of three needs no padding. */
const BASE64_PIECE = 3 * 2 ** 14;

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** https://infra.spec.whatwg.org/#isomorphic-decode */
export function isomorphicDecode(bytes: Bytes): string {
  const { atob } = globalScope;
  if (!bytes.toBase64 || !atob) return fromCharCodes(bytes);
  let text = '';
  for (let at = 0; at < bytes.length; at += BASE64_PIECE) text += atob(toBase64(bytes.subarray(at, at + BASE64_PIECE)));
  return text;
}

export function toBase64(bytes: Bytes): string {
  if (bytes.toBase64) return bytes.toBase64();
  const { length } = bytes;
  const codes = new Uint8Array(Math.ceil(length / 3) * 4);
  for (let from = 0, to = 0; from < length; from += 3) {
    const group = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    for (let shift = 18; shift >= 0; shift -= 6) codes[to++] = ALPHABET.charCodeAt((group >> shift) & 63);
  }
  const padding = '=='.slice(0, (3 - (length % 3)) % 3);
  return fromCharCodes(codes.subarray(0, codes.length - padding.length)) + padding;
}

const hostUTF16 = /* @__PURE__ */ once(() => {
  const decoder = createHostDecoder('utf-16le');
  const sample = new Uint16Array([0xfeff, 0x41, 0xd83d, 0xde00, 0xfffe]);
  const isRight = (): boolean => attempt(() => decoder?.decode(sample)) === fromCharCodes(sample);
  // Twice, as a decoder may keep the mark only on its first use.
  return isRight() && isRight() ? decoder : undefined;
});

/** The string of code units that have no lone surrogate. */
export function fromCodeUnits(units: Uint16Array): string {
  return hostUTF16()?.decode(units) ?? fromCharCodes(units);
}
