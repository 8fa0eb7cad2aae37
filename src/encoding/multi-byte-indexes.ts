// https://encoding.spec.whatwg.org/#indexes. Each is learnt from a decoder, a sequence at a time, and then checked.
import { indexSource } from '#index-source';
import { createDOMException } from '../platform/dom-exception.js';
import { checksum, fromCharCodes } from './char-codes.js';
import { INDEX_CHECKSUMS } from './generated/checksums.js';

/** Each entry holds one code unit, or two with the first in its upper half, or else zero for null. */
export type Index = Uint32Array;

interface Recipe {
  encoding: string;
  length: number;
  /** The bytes that select an entry, if any do. */
  bytesOf: (entry: number) => number[] | undefined;
  /** Entries that are set whatever the decoder says, as runs: the first entry, its value and a count. */
  known?: number[][];
}

/** Sequences to a call of the decoder, since a call costs more than its decoding. */
const BATCH = 8;

/** The place of a leading byte and the byte after it in an index of pairs. */
export function pairEntry(lead: number, trail: number): number {
  return ((lead & 0x7f) << 8) | trail;
}

/** Pairs whose bytes lie in these ranges, each a first and a last byte. */
function pairs(leads: number[], trails: number[], prefix: number[] = []): Pick<Recipe, 'length' | 'bytesOf'> {
  const within = (byte: number, [from, to, alsoFrom, alsoTo]: number[]): boolean =>
    (byte >= from && byte <= to) || (byte >= alsoFrom && byte <= alsoTo);
  return {
    length: 0x8000,
    bytesOf(entry) {
      const [lead, trail] = [0x80 | (entry >> 8), entry & 0xff];
      return within(lead, leads) && within(trail, trails) ? prefix.concat(lead, trail) : undefined;
    },
  };
}

/** Shift_JIS's rows for characters that users define, which map to the Private Use Area. */
function userDefinedRows(): number[][] {
  const runs = [];
  for (let lead = 0xf0, point = 0xe000; lead <= 0xf9; lead++, point += 188) {
    runs.push([(lead << 8) | 0x40, point, 63], [(lead << 8) | 0x80, point + 63, 125]);
  }
  return runs;
}

export function recipeFor(name: string): Recipe {
  const [wide, narrow] = [[0x81, 0xfe], [0xa1, 0xfe]];
  switch (name) {
    case 'big5': {
      // The pairs that give two code points.
      const known = [[0x8862, 0xca0304, 1], [0x8864, 0xca030c, 1], [0x88a3, 0xea0304, 1], [0x88a5, 0xea030c, 1]];
      return { encoding: name, ...pairs(wide, [0x40, 0x7e, 0xa1, 0xfe]), known };
    }
    case 'euc-jp':
      return { encoding: name, ...pairs(narrow, narrow) };
    case 'jis0212':
      return { encoding: 'euc-jp', ...pairs(narrow, narrow, [0x8f]) };
    case 'euc-kr':
      return { encoding: name, ...pairs(wide, [0x41, 0xfe]) };
    case 'shift_jis':
      return { encoding: name, ...pairs([0x81, 0x9f, 0xe0, 0xfc], [0x40, 0x7e, 0x80, 0xfc]), known: userDefinedRows() };
    case 'gb18030': {
      // What GB18030-2022 moved out of the Private Use Area.
      const known = [[0xa6d9, 0xfe10, 1], [0xa6da, 0xfe12, 1], [0xa6db, 0xfe11, 1], [0xa6dc, 0xfe13, 4]].concat(
        [[0xa6ec, 0xfe17, 2], [0xa6f3, 0xfe19, 1], [0xfe59, 0x9fb4, 1], [0xfe61, 0x9fb5, 1], [0xfe66, 0x9fb6, 2]],
        [[0xfe6d, 0x9fb8, 1], [0xfe7e, 0x9fb9, 1], [0xfe90, 0x9fba, 1], [0xfea0, 0x9fbb, 1]],
      );
      return { encoding: name, ...pairs(wide, [0x40, 0x7e, 0x80, 0xfe]), known };
    }
    default: {
      // gb18030's ranges, by pointer, as far as the Basic Multilingual Plane goes.
      const digit = (at: number, weight: number, base: number): number => Math.floor(at / weight) % base;
      const bytesOf = (at: number): number[] =>
        [0x81 + digit(at, 12600, 126), 0x30 + digit(at, 1260, 10), 0x81 + digit(at, 10, 126), 0x30 + (at % 10)];
      return { encoding: 'gb18030', length: 39420, bytesOf };
    }
  }
}

export function learn({ length, bytesOf, known = [] }: Recipe, decode: (bytes: Uint8Array) => string): Index {
  const index = new Uint32Array(length);
  for (let next = 0; next < length;) {
    const entries: number[] = [];
    const batch: number[] = [];
    for (; next < length && entries.length < BATCH; next++) {
      const bytes = bytesOf(next);
      if (!bytes) continue;
      entries.push(next);
      batch.push(...bytes, 0x0a);
    }
    const lines = decode(new Uint8Array(batch)).split('\n');
    entries.forEach((entry, line) => {
      const text = lines[line];
      if (!text || text[0] === '\ufffd') return;
      index[entry] = text[1] ? (text.charCodeAt(0) << 16) | text.charCodeAt(1) : text.charCodeAt(0);
    });
  }
  for (const [pair, value, count] of known) {
    for (let step = 0; step < count; step++) index[(pair & 0x7fff) + step] = value + step;
  }
  return index;
}

export function checksumOf(index: Index): string {
  const units = new Uint16Array(index.length * 2).map((_, at) => index[at >> 1] >>> (at % 2 ? 0 : 16));
  return checksum(fromCharCodes(units));
}

const indexes: Record<string, Index | undefined> = {};

/** The index of an encoding's pairs, or `jis0212`, or `gb18030-ranges`. It throws rather than give a wrong one. */
export function multiByteIndex(name: string): Index {
  const learnt = indexes[name];
  if (learnt) return learnt;
  const recipe = recipeFor(name);
  const decode = indexSource(recipe.encoding);
  const index = decode && learn(recipe, decode);
  if (index && checksumOf(index) === INDEX_CHECKSUMS[name]) return (indexes[name] = index);
  throw createDOMException(
    `This host has no correct decoder for ${recipe.encoding}. Load polyfill.full.min.js.`,
    'NotReadableError',
  );
}
