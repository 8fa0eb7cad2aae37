import { createHostDecoder } from './host-decoder.js';

/** A decoder to learn a multi-byte encoding's index from. The indexes weigh more than the rest of the package. */
export function indexSource(encoding: string): ((bytes: Uint8Array) => string) | undefined {
  const host = createHostDecoder(encoding);
  return host && ((bytes) => host.decode(bytes));
}
