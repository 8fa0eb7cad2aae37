// Comparisons for results that are too long to print.
import { equal } from '../harness/assert.js';

export function equalText(actual, expected, note = 'text') {
  if (actual === expected) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const codes = (text) => text.slice(at, at + 6).split('').map((unit) => unit.charCodeAt(0).toString(16));
  equal(codes(actual), codes(expected), `${note}, from code unit ${at}`);
}

export function equalBinary(actual, bytes, note = 'binary string') {
  let at = 0;
  while (at < bytes.length && actual.charCodeAt(at) === bytes[at]) at++;
  equal([at, actual.length], [bytes.length, bytes.length], `${note}, matching bytes and length`);
}

export function equalDataURL(actual, bytes, note = 'data URL') {
  const [prefix, base64] = actual.split(',');
  equal([prefix, base64.length], ['data:application/octet-stream;base64', Math.ceil(bytes.length / 3) * 4], note);
  equalBinary(atob(base64), bytes, note);
}

/** The host's UTF-8 decoding, in one piece. */
export const utf8Text = (bytes) => new TextDecoder().decode(bytes);

/** Another implementation's Blob of these bytes. As a part, it ends a chunk wherever it ends. */
export function foreignBytes(bytes) {
  return {
    [Symbol.toStringTag]: 'Blob',
    size: bytes.length,
    type: '',
    slice: (start, end) => foreignBytes(bytes.subarray(start, end)),
    arrayBuffer: async () => bytes.slice().buffer,
  };
}
