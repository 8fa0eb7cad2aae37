import { utf8EncodeEach, utf8EncodeInto, utf8Length } from '#codecs';
import { allocate } from '../platform/memory.js';
import { toWellFormed } from '../platform/well-formed.js';
import { type ByteSequence, concatenate, empty, fromSource, Kind, Range, textOf } from './byte-sequence.js';
import { MemorySource } from './memory-source.js';
import { readAllSync } from './sequence-reader.js';
import { TextSource } from './text-source.js';

/** Text to take as UTF-8, a caller's bytes to copy, or a sequence to share. */
export type Part = string | Uint8Array | ByteSequence;

type Loose = string | Uint8Array;

/** Neighbouring parts are packed into one source up to this length, well inside any engine's limits. */
const PACK_LIMIT = 2 ** 26;

/** Strings are joined only up to this length, so that the passes over each result find it in the cache. */
const TEXT_LIMIT = 2 ** 15;

/** From this many strings on, V8 takes longer to join them than to encode them. */
const MANY_TEXTS = 64;

/** A sequence this small takes less memory as a copy than as a leaf. */
const TINY = 128;

function fromText(text: string): ByteSequence {
  const source = new TextSource(toWellFormed(text));
  return fromSource(source, source.size);
}

/** Two parts' lone surrogates must not meet and make a pair. */
function withClosedEnd(text: string): string {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? toWellFormed(text) : text;
}

/**
 * Copies up to this size share a slab, since a buffer of their own costs more than the copy. There is a slab for each
 * power of two, so that no Blob keeps alive more than about 32 times its size.
 */
const SMALL = 2 ** 12;
const slabs: ({ bytes: Uint8Array; source: MemorySource; used: number } | undefined)[] = [];

function sizeOf(part: Loose): number {
  return typeof part === 'string' ? utf8Length(toWellFormed(part)) : part.length;
}

function packBytes(run: Loose[]): ByteSequence {
  const sizes = run.map(sizeOf);
  let size = 0;
  for (const partSize of sizes) size += partSize;

  const isSmall = size <= SMALL;
  const power = 32 - Math.clz32(size);
  let room = isSmall ? slabs[power] : undefined;
  if (!room || room.used + size > room.bytes.length) {
    const bytes = allocate(isSmall ? 16 << power : size);
    room = { bytes, source: new MemorySource(bytes), used: 0 };
    if (isSmall) slabs[power] = room;
  }

  const range = new Range(room.source, room.used, size, Kind.memory);
  for (let index = 0; index < run.length; index++) {
    const part = run[index];
    const end = room.used + sizes[index];
    if (typeof part === 'string') utf8EncodeInto(toWellFormed(part), room.bytes.subarray(room.used, end));
    else room.bytes.set(part, room.used);
    room.used = end;
  }
  return range;
}

function pack(run: Loose[], isAllText: boolean): ByteSequence {
  if (!isAllText) return packBytes(run);
  const texts = run as string[];
  const encoded = texts.length >= MANY_TEXTS && utf8EncodeEach?.(texts);
  return encoded ? packBytes([encoded]) : fromText(texts.length === 1 ? texts[0] : texts.map(withClosedEnd).join(''));
}

export function fromParts(parts: readonly Part[]): ByteSequence {
  if (parts.length === 1) {
    const [only] = parts;
    if (typeof only === 'string') return fromText(only);
    return ArrayBuffer.isView(only) ? (only.length > 0 ? packBytes([only]) : empty) : only;
  }

  const pieces: ByteSequence[] = [];
  let run: Loose[] = [];
  let runLength = 0;
  let isAllText = true;

  for (let index = 0; index < parts.length; index++) {
    let part = parts[index];
    let shared: ByteSequence | undefined;
    if (typeof part !== 'string' && !ArrayBuffer.isView(part)) {
      if (part.size > TINY || part.kind === Kind.external) shared = part;
      part = shared ? '' : part.kind === Kind.text ? textOf(part) : readAllSync(part);
    }
    if (runLength > 0 && (shared || runLength + part.length > (isAllText ? TEXT_LIMIT : PACK_LIMIT))) {
      pieces.push(pack(run, isAllText));
      run = [];
      runLength = 0;
      isAllText = true;
    }
    if (shared) pieces.push(shared);
    if (part.length === 0) continue;
    if (typeof part !== 'string') isAllText = false;
    run.push(part);
    runLength += part.length;
  }
  if (runLength > 0) pieces.push(pack(run, isAllText));
  return concatenate(pieces);
}
