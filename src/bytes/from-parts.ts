import { allocate } from '../platform/memory.js';
import { toWellFormed, utf8EncodeInto, utf8Length } from '../platform/utf8.js';
import { type ByteSequence, concatenate, fromSource, Kind, textOf } from './byte-sequence.js';
import { MemorySource } from './memory-source.js';
import { readAllSync } from './sequence-reader.js';
import { TextSource } from './text-source.js';

/** Text to take as UTF-8, a caller's bytes to copy, or a sequence to share. */
export type Part = string | Uint8Array | ByteSequence;

type Loose = string | Uint8Array;

/** Neighbouring parts are packed into one source up to this length, well inside any engine's limits. */
const PACK_LIMIT = 2 ** 26;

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

function pack(run: Loose[]): ByteSequence {
  if (run.every((part) => typeof part === 'string')) return fromText(run.length === 1 ? run[0] : run.join(''));

  const sizes = run.map((part) => (typeof part === 'string' ? utf8Length(toWellFormed(part)) : part.length));
  const bytes = allocate(sizes.reduce((sum, size) => sum + size));
  let offset = 0;
  run.forEach((part, index) => {
    if (typeof part === 'string') utf8EncodeInto(toWellFormed(part), bytes.subarray(offset, offset + sizes[index]));
    else bytes.set(part, offset);
    offset += sizes[index];
  });
  return fromSource(new MemorySource(bytes), bytes.length);
}

export function fromParts(parts: readonly Part[]): ByteSequence {
  const pieces: ByteSequence[] = [];
  let run: Loose[] = [];
  let runLength = 0;
  const endRun = (): void => {
    if (run.length === 0) return;
    pieces.push(pack(run));
    run = [];
    runLength = 0;
  };

  for (let part of parts) {
    if (typeof part !== 'string' && !(part instanceof Uint8Array)) {
      if (part.size > TINY || part.kind === Kind.external || parts.length === 1) {
        endRun();
        pieces.push(part);
        continue;
      }
      part = part.kind === Kind.text ? textOf(part) : readAllSync(part);
    }
    if (part.length === 0) continue;
    if (runLength + part.length > PACK_LIMIT) endRun();
    run.push(typeof part === 'string' ? withClosedEnd(part) : part);
    runLength += part.length;
  }
  endRun();
  return concatenate(pieces);
}
