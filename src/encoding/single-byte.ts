// https://encoding.spec.whatwg.org/#single-byte-decoder
import { fromCodeUnits } from '#byte-strings';
import { attempt } from '../platform/runtime.js';
import { fromCharCodes, mapBytes } from './char-codes.js';
import { createHostDecoder } from './host-decoder.js';
import { singleByteTable } from './single-byte-indexes.js';

type Decode = (bytes: Uint8Array) => string;

const decoders: Record<string, Decode | undefined> = {};

/** The host's decoder, which is quicker, if it agrees with the index. */
export function singleByteDecoder(encoding: string): Decode {
  return (decoders[encoding] ??= chooseDecoder(encoding));
}

function chooseDecoder(encoding: string): Decode {
  const table = singleByteTable(encoding);
  const lookUp = (bytes: Uint8Array): Uint16Array => mapBytes(bytes, table, new Uint16Array(bytes.length));
  const host = createHostDecoder(encoding);

  // Each byte after a run of ASCII, as hosts have a path of their own for such runs.
  const sample = new Uint8Array(17);
  const agrees = (_: number, byte: number): boolean => {
    sample[16] = byte;
    return attempt(() => host?.decode(sample)) === fromCharCodes(lookUp(sample));
  };
  return host && table.every(agrees) ? (bytes) => host.decode(bytes) : (bytes) => fromCodeUnits(lookUp(bytes));
}
