import { createMultibyteDecoder } from '@exodus/bytes/multi-byte.js';

export function indexSource(encoding: string): (bytes: Uint8Array) => string {
  return createMultibyteDecoder(encoding, true);
}
