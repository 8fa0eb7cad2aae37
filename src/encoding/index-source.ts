import { attempt } from '../platform/runtime.js';
import { type Convert, hostDecoding } from './trial.js';

/** A decoder to learn a multi-byte encoding's index from. The indexes weigh more than the rest of the package. */
export function indexSource(encoding: string): Convert | undefined {
  const decode = attempt(() => hostDecoding(encoding));
  return attempt(() => decode?.(new Uint8Array([0x41]))) === 'A' ? decode : undefined;
}
