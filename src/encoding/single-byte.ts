// https://encoding.spec.whatwg.org/#single-byte-decoder
import { fromCodeUnits } from '#byte-strings';
import { mapBytes } from './char-codes.js';
import { singleByteTable } from './single-byte-indexes.js';
import { type Convert, everyByte, hostDecoding, preferHost } from './trial.js';

const decoders: Record<string, Convert | undefined> = {};

/** Each byte after a run of ASCII, as hosts have a path of their own for such runs. */
const samples = (): Uint8Array[] => Array.from(everyByte(), (byte) => new Uint8Array(17).fill(byte, 16));

export function singleByteDecoder(encoding: string): Convert {
  return (decoders[encoding] ??= preferHost(tableDecoder(encoding), samples, () => hostDecoding(encoding)));
}

function tableDecoder(encoding: string): Convert {
  const table = singleByteTable(encoding);
  return (bytes) => fromCodeUnits(mapBytes(bytes, table, new Uint16Array(bytes.length)));
}
