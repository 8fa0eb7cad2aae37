import { MemorySource } from './memory-source.js';
import type { Source } from './source.js';

/**
 * An immutable byte sequence: a height-balanced (AVL) tree whose leaves are ranges over sources.
 * Balance keeps slicing and concatenating logarithmic, and bounds every recursion here at about a hundred
 * levels, whatever the order in which a sequence was built.
 */
export type ByteSequence = Range | Pair;

/** What the cheapest way to read a sequence is. A tree has the costliest kind among its leaves. */
export const Kind = { text: 0, memory: 1, external: 2 } as const;

export class Range {
  readonly height: number = 0;

  constructor(
    readonly source: Source,
    readonly start: number,
    readonly size: number,
    readonly kind: number,
  ) {}
}

export class Pair {
  readonly size: number;
  readonly height: number;
  readonly kind: number;

  constructor(
    readonly left: ByteSequence,
    readonly right: ByteSequence,
  ) {
    this.size = left.size + right.size;
    this.height = Math.max(left.height, right.height) + 1;
    this.kind = Math.max(left.kind, right.kind);
  }
}

export function fromSource(source: Source, size: number): ByteSequence {
  return new Range(source, 0, size, source.open ? Kind.external : source.text === undefined ? Kind.memory : Kind.text);
}

export const empty: ByteSequence = /* @__PURE__ */ (() => fromSource(new MemorySource(new Uint8Array(0)), 0))();

/** Pairs two trees whose heights differ by two at most. */
function balance(left: ByteSequence, right: ByteSequence): Pair {
  if (left.height > right.height + 1) {
    const { left: outer, right: inner } = left as Pair;
    if (outer.height >= inner.height) return new Pair(outer, new Pair(inner, right));
    return new Pair(new Pair(outer, (inner as Pair).left), new Pair((inner as Pair).right, right));
  }
  if (right.height > left.height + 1) {
    const { left: inner, right: outer } = right as Pair;
    if (outer.height >= inner.height) return new Pair(new Pair(left, inner), outer);
    return new Pair(new Pair(left, (inner as Pair).left), new Pair((inner as Pair).right, outer));
  }
  return new Pair(left, right);
}

function join(left: ByteSequence, right: ByteSequence): Pair {
  if (left.height > right.height + 1) return balance((left as Pair).left, join((left as Pair).right, right));
  if (right.height > left.height + 1) return balance(join(left, (right as Pair).left), (right as Pair).right);
  return new Pair(left, right);
}

function joinAll(pieces: readonly ByteSequence[], from: number, to: number): ByteSequence {
  if (to - from === 1) return pieces[from];
  const middle = (from + to) >>> 1;
  return join(joinAll(pieces, from, middle), joinAll(pieces, middle, to));
}

/**
 * An empty file stays in a sequence, because reading it must still fail once it is gone or has grown.
 * The height is bounded, as doubling nothing could otherwise go on for ever.
 */
function matters(piece: ByteSequence): boolean {
  return piece.size > 0 || (piece.kind === Kind.external && piece.height <= 16);
}

export function concatenate(sequences: readonly ByteSequence[]): ByteSequence {
  if (sequences.length === 1) return sequences[0];
  const pieces = sequences.every(matters) ? sequences : sequences.filter(matters);
  const whole = pieces.length > 0 ? joinAll(pieces, 0, pieces.length) : empty;
  if (whole.size > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(`The parts add up to about ${whole.size} bytes, more than the limit of 2^53 - 1.`);
  }
  return whole;
}

/** The bytes from `start` to `end`, which lie in order within the sequence. */
export function slice(sequence: ByteSequence, start: number, end: number): ByteSequence {
  if (end - start === sequence.size) return sequence;
  if (sequence instanceof Range) {
    if (start === end && sequence.kind !== Kind.external) return empty;
    return new Range(sequence.source, sequence.start + start, end - start, Math.max(sequence.kind, Kind.memory));
  }
  const { left, right } = sequence;
  if (end <= left.size) return slice(left, start, end);
  if (start >= left.size) return slice(right, start - left.size, end - left.size);
  return join(slice(left, start, left.size), slice(right, 0, end - left.size));
}

/** The string behind a sequence of the text kind. */
export function textOf(sequence: ByteSequence): string {
  return sequence instanceof Range ? (sequence.source.text as string) : textOf(sequence.left) + textOf(sequence.right);
}

/** Lends the bytes of a sequence that lies together in memory. */
export function viewOf(sequence: ByteSequence): Uint8Array | undefined {
  return sequence instanceof Range ? sequence.source.view?.(sequence.start, sequence.start + sequence.size) : undefined;
}
