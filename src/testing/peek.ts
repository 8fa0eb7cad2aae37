import type { ByteSequence } from '../bytes/byte-sequence.js';
import { SequenceReader } from '../bytes/sequence-reader.js';
import { ignoringFailures } from './controlled-source.js';

const CHUNK = 2 ** 20;

/** The bytes in chunks, at once, and so that a controlled file does not notice. Each chunk overwrites the last. */
function* peek(bytes: ByteSequence): Generator<Uint8Array, undefined> {
  const reader = new SequenceReader(bytes);
  const buffer = new Uint8Array(Math.min(bytes.size, CHUNK));
  while (reader.position < bytes.size) yield buffer.subarray(0, ignoringFailures(() => reader.readSync(buffer)));
}

export function areSameBytes(a: ByteSequence, b: ByteSequence): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  const others = peek(b);
  for (const chunk of peek(a)) {
    const other = others.next().value as Uint8Array;
    for (let index = 0; index < chunk.length; index++) if (chunk[index] !== other[index]) return false;
  }
  return true;
}

/** 64 bits that tell contents apart in a test. They are no defence against a chosen collision. */
export function checksumOf(bytes: ByteSequence): string {
  const { imul } = Math;
  let [high, low] = [0x811c9dc5, 0x9e3779b9];
  for (const chunk of peek(bytes)) {
    for (let index = 0; index < chunk.length; index++) {
      high = imul(high ^ chunk[index], 0x01000193);
      low = imul(low ^ chunk[index], 0x85ebca6b);
      low ^= low >>> 15;
    }
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
