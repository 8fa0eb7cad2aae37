import { toBase64 } from '#codecs';
import { carrying, type Decoder } from './decoder.js';

/** https://infra.spec.whatwg.org/#forgiving-base64-encode, a chunk at a time. */
export function createBase64Encoder(): Decoder {
  return carrying((bytes) => bytes.length - (bytes.length % 3), toBase64);
}
