import { utf8EncodeInto, utf8Length } from '#codecs';
import { toWellFormed } from '../platform/well-formed.js';
import { type ByteSequence, concatenate, fromSource } from './byte-sequence.js';
import type { Part } from './from-parts.js';
import { MemorySource } from './memory-source.js';

/** Neighbouring parts are packed into one source up to about this size, well inside any engine's limits. */
const PACK_LIMIT = 2 ** 26;

/** Encodes text at once, and gives each run of neighbouring parts a buffer of its own. */
export function fromParts(parts: readonly Part[]): ByteSequence {
  const pieces: ByteSequence[] = [];
  let run: [part: string | Uint8Array, start: number, end: number][] = [];
  let size = 0;

  const endRun = (): void => {
    if (size === 0) return;
    const bytes = new Uint8Array(size);
    for (const [part, start, end] of run) {
      if (typeof part === 'string') utf8EncodeInto(part, bytes.subarray(start, end));
      else bytes.set(part, start);
    }
    pieces.push(fromSource(new MemorySource(bytes), size));
    run = [];
    size = 0;
  };

  for (const given of parts) {
    const part = typeof given === 'string' ? toWellFormed(given) : given;
    if (typeof part === 'string' || ArrayBuffer.isView(part)) {
      if (size + part.length > PACK_LIMIT) endRun();
      run.push([part, size, (size += typeof part === 'string' ? utf8Length(part) : part.length)]);
    } else {
      endRun();
      pieces.push(part);
    }
  }
  endRun();
  return concatenate(pieces);
}
