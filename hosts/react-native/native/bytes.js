// The byte handling of the platforms' own libraries. None of it is the package's.
import { fromByteArray, toByteArray } from 'base64-js';

export { fromByteArray as toBase64, toByteArray as fromBase64 };

export function latin1(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode.apply(null, bytes.subarray(at, at + 4096));
  return text;
}

export function fromLatin1(text) {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export const utf8 = (text) => fromLatin1(unescape(encodeURIComponent(text)));

/** Null for malformed input, as NSString gives. */
export function strictText(bytes) {
  try {
    return decodeURIComponent(escape(latin1(bytes)));
  } catch {
    return null;
  }
}

/** Puts U+FFFD for each malformed run of bytes. Real decoders differ in how many they put. */
export const looseText = (bytes) =>
  strictText(bytes) ?? latin1(bytes).replace(/[\x80-\xff]+/g, (run) => strictText(fromLatin1(run)) ?? '\ufffd');

export function concat(pieces) {
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}

/** `parts` are `{ headers: [name, value][], body }`. */
export function multipart(boundary, parts) {
  const head = (headers) => utf8(`--${boundary}\r\n${headers.map(([name, value]) => `${name}: ${value}\r\n`).join('')}\r\n`);
  return concat([...parts.flatMap(({ headers, body }) => [head(headers), body, utf8('\r\n')]), utf8(`--${boundary}--\r\n`)]);
}
