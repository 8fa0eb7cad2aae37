// https://encoding.spec.whatwg.org/#single-byte-decoder
import { fromCodeUnits } from '#codecs';
import { mapBytes } from './char-codes.js';
import { singleByteTable } from './single-byte-indexes.js';
import { type Convert, hostDecoding, preferHost } from './trial.js';

const decoders: Record<string, Convert | undefined> = {};

export function singleByteDecoder(encoding: string): Convert {
  return (decoders[encoding] ??= chooseDecoder(encoding, singleByteTable(encoding)));
}

function chooseDecoder(encoding: string, table: Uint16Array): Convert {
  // Each byte after a run of ASCII, as hosts have a path of their own for such runs.
  const trial = (decode: Convert): boolean =>
    table.every((unit, byte) => decode(new Uint8Array(17).fill(byte, 16)).slice(16) === String.fromCharCode(unit));
  const lookUp: Convert = (bytes) => fromCodeUnits(mapBytes(bytes, table, new Uint16Array(bytes.length)));
  return preferHost(() => hostDecoding(encoding), trial, lookUp);
}
