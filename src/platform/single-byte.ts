import { codecLibrary } from './libraries.js';
import { allocate } from './memory.js';
import { nodeBuffer } from './node-builtins.js';
import { attempt, globalScope, once } from './runtime.js';
import { asBuffer } from './utf8.js';

type Decode = (bytes: Uint8Array) => string;

const decoders = new Map<string, Decode>();

/** The fastest way that this host has to the library's results. */
export function singleByteDecoder(encoding: string): Decode {
  const decoder = decoders.get(encoding) ?? chooseDecoder(encoding);
  decoders.set(encoding, decoder);
  return decoder;
}

function chooseDecoder(encoding: string): Decode {
  const library = codecLibrary().createSinglebyteDecoder(encoding, true);
  const everyByte = new Uint8Array(256).map((_, byte) => byte);
  const characters = library(everyByte);
  if (nodeBuffer) return tableDecoder(nodeBuffer, characters);

  const host: TextDecoder | undefined = attempt(() => new globalScope.TextDecoder(encoding));
  return host?.decode(everyByte) === characters ? (bytes) => host.decode(bytes) : (bytes) => library(bytes);
}

function tableDecoder(buffer: NonNullable<typeof nodeBuffer>, characters: string): Decode {
  // The tables are filled as bytes, so they hold UTF-16LE on any processor.
  const table = new Uint16Array(256);
  buffer.Buffer.from(table.buffer).write(characters, 'utf16le');
  const pairTable = once(() => {
    const everyPair = new Uint16Array(2 ** 16).map((_, pair) => pair);
    const units = new Uint16Array(2 ** 17);
    mapBytes(new Uint8Array(everyPair.buffer), table, units, 0);
    return new Uint32Array(units.buffer);
  });

  return (bytes) => {
    if (buffer.isAscii(bytes)) return asBuffer(buffer, bytes).toString('latin1');
    const output = allocate(bytes.length * 2);
    // Two bytes a step repay their table on long input.
    const pairCount = bytes.length >= 2 ** 20 && bytes.byteOffset % 2 === 0 ? bytes.length >>> 1 : 0;
    if (pairCount > 0) {
      const pairs = new Uint16Array(bytes.buffer, bytes.byteOffset, pairCount);
      mapPairs(pairs, pairTable(), new Uint32Array(output.buffer, 0, pairCount));
    }
    mapBytes(bytes, table, new Uint16Array(output.buffer), pairCount * 2);
    return asBuffer(buffer, output).toString('utf16le');
  };
}

// Two loops and not one, so that each is compiled for its own array types.

function mapBytes(bytes: Uint8Array, table: Uint16Array, output: Uint16Array, start: number): void {
  for (let index = start; index < bytes.length; index++) output[index] = table[bytes[index]];
}

function mapPairs(pairs: Uint16Array, table: Uint32Array, output: Uint32Array): void {
  for (let index = 0; index < pairs.length; index++) output[index] = table[pairs[index]];
}
