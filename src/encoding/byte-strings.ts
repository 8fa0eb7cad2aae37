// Strings from bytes or code units, by the host's quickest correct way, or with nothing but the language.
import { globalScope } from '../platform/runtime.js';
import { fromCharCodes } from './char-codes.js';
import { type Convert, hostDecoding, preferHost, type Trial } from './trial.js';

/** Chromium converts pieces that fit its cache twice as fast as a whole. A multiple of three needs no padding. */
const BASE64_PIECE = 3 * 2 ** 14;

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export const base64Trial: Trial = (encode) => encode(new Uint8Array([251, 255])) === '+/8=';
export const isomorphicTrial: Trial = (decode) => decode(new Uint8Array([0, 0x80, 0xe9, 0xff])) === '\0\x80\xe9\xff';
export const codeUnitTrial: Trial<Uint16Array> = (decode) =>
  decode(new Uint16Array([0xfeff, 0x41, 0xd83d, 0xde00, 0xfffe])) === '\ufeffA\ud83d\ude00\ufffe';

function encodeBase64(bytes: Uint8Array): string {
  const { length } = bytes;
  const codes = new Uint8Array(Math.ceil(length / 3) * 4);
  for (let from = 0, to = 0; from < length; from += 3) {
    const group = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    for (let shift = 18; shift >= 0; shift -= 6) codes[to++] = ALPHABET.charCodeAt((group >> shift) & 63);
  }
  const padding = '=='.slice(0, (3 - (length % 3)) % 3);
  return fromCharCodes(codes.subarray(0, codes.length - padding.length)) + padding;
}

export const hostBase64: Convert = (bytes) => (bytes as Uint8Array & { toBase64(): string }).toBase64();

function inPieces(convert: Convert): Convert {
  return (bytes) => {
    let text = '';
    for (let at = 0; at < bytes.length; at += BASE64_PIECE) text += convert(bytes.subarray(at, at + BASE64_PIECE));
    return text;
  };
}

export const toBase64 = /* @__PURE__ */ preferHost(() => inPieces(hostBase64), base64Trial, encodeBase64);

function throughBase64(): Convert {
  const { atob } = globalScope as typeof globalThis;
  return inPieces((bytes) => atob(hostBase64(bytes)));
}

/** https://infra.spec.whatwg.org/#isomorphic-decode */
export const isomorphicDecode = /* @__PURE__ */ preferHost(throughBase64, isomorphicTrial, fromCharCodes);

/** The string of code units that have no lone surrogate. */
export const fromCodeUnits = /* @__PURE__ */ preferHost(() => hostDecoding('utf-16le'), codeUnitTrial, fromCharCodes);
