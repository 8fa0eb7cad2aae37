import { allocate } from '../platform/memory.js';
import { once } from '../platform/runtime.js';
import { mapBytes } from './char-codes.js';
import { fromCodeUnits, isomorphicDecode, isSurelyASCII } from './codecs.node.js';
import { singleByteTable } from './single-byte-indexes.js';

type Decode = (bytes: Uint8Array) => string;

/** From this size on, two bytes a step repay their table. */
const LONG_INPUT = 2 ** 20;

const decoders: Record<string, Decode | undefined> = {};

export function singleByteDecoder(encoding: string): Decode {
  return (decoders[encoding] ??= tableDecoder(singleByteTable(encoding)));
}

function tableDecoder(table: Uint16Array): Decode {
  const pairTable = once(() => {
    const everyPair = new Uint8Array(new Uint16Array(2 ** 16).map((_, pair) => pair).buffer);
    return new Uint32Array(mapBytes(everyPair, table, new Uint16Array(everyPair.length)).buffer);
  });

  return (bytes) => {
    if (isSurelyASCII(bytes)) return isomorphicDecode(bytes);
    const { buffer } = allocate(bytes.length * 2);
    const pairCount = bytes.length >= LONG_INPUT && bytes.byteOffset % 2 === 0 ? bytes.length >>> 1 : 0;
    if (pairCount > 0) {
      const pairs = new Uint16Array(bytes.buffer, bytes.byteOffset, pairCount);
      mapPairs(pairs, pairTable(), new Uint32Array(buffer, 0, pairCount));
    }
    return fromCodeUnits(mapBytes(bytes, table, new Uint16Array(buffer), pairCount * 2));
  };
}

/** Apart from `mapBytes`, so that each loop is compiled for its own array types. */
function mapPairs(pairs: Uint16Array, table: Uint32Array, output: Uint32Array): void {
  for (let index = 0; index < pairs.length; index++) output[index] = table[pairs[index]];
}
