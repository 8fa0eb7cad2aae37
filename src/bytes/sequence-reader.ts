import { allocate } from '../platform/memory.js';
import { type ByteSequence, Kind, Pair, Range, viewOf } from './byte-sequence.js';
import { tooLarge } from './failure.js';
import { MemorySource } from './memory-source.js';
import type { SourceReader } from './source.js';

/** Keeps one read short when the ranges are many and small. */
const RANGES_PER_READ = 2 ** 12;

/** Reads a byte sequence once, from front to back, one read at a time. */
export class SequenceReader {
  /** The count of bytes read so far. */
  position = 0;

  /** True if the last read took all that its source has for now. */
  isStalled = false;

  private range: Range | undefined;
  private start = 0;
  private end = 0;
  private opened: SourceReader | undefined;

  /** The subtrees still to come, the nearest last. */
  private readonly ahead: ByteSequence[] = [];

  private readonly size: number;

  constructor(sequence: ByteSequence) {
    this.size = sequence.size;
    if (sequence.size > 0 || sequence.kind === Kind.external) this.enter(sequence);
  }

  get isDone(): boolean {
    return this.range === undefined;
  }

  /** Lends the next `length` bytes, if they lie together in memory. */
  borrow(length: number): Uint8Array | undefined {
    const view =
      this.end - this.start >= length ? this.range?.source.view?.(this.start, this.start + length) : undefined;
    if (view) this.advance(length);
    return view;
  }

  /** Writes some of the next bytes into `target` and gives their count: at once if they are in memory. */
  read(target: Uint8Array): number | Promise<number> {
    const source = this.range?.source;
    this.isStalled = false;
    if (!source?.open) return this.fill(target, Kind.memory, RANGES_PER_READ);

    const opened = (this.opened ??= source.open(this.start, this.end));
    return opened.read(target.subarray(0, this.end - this.start)).then((length) => {
      this.isStalled = opened.isStalled === true;
      if (this.range) this.advance(length);
      return length;
    });
  }

  /** Fills `target`, or reads to the end, blocking if a source must. */
  readSync(target: Uint8Array): number {
    return this.fill(target, Kind.external, Infinity);
  }

  /** Moves to the end, for a caller that has had the bytes another way. */
  skipAll(): void {
    this.cancel();
    this.position = this.size;
  }

  cancel(): void {
    if (this.isDone) return;
    this.ahead.length = 0;
    this.leave();
  }

  private fill(target: Uint8Array, costliestKind: number, mostRanges: number): number {
    let offset = 0;
    for (let count = 0; count < mostRanges && this.range && this.range.kind <= costliestKind; count++) {
      const length = Math.min(this.end - this.start, target.length - offset);
      if (length === 0 && this.range.size > 0) break;
      const loaded = this.start === 0 && length < this.end && this.range.source.load?.(this.end);
      if (loaded) this.range = new Range(new MemorySource(loaded), 0, this.end, Kind.memory);
      this.range.source.copy(this.start, this.start + length, target, offset);
      offset += length;
      this.advance(length);
    }
    return offset;
  }

  private advance(length: number): void {
    this.position += length;
    this.start += length;
    if (this.start === this.end) this.leave();
  }

  private leave(): void {
    this.opened?.close?.();
    this.opened = this.range = undefined;
    const next = this.ahead.pop();
    if (next) this.enter(next);
  }

  private enter(sequence: ByteSequence): void {
    let node = sequence;
    for (; node instanceof Pair; node = node.left) this.ahead.push(node.right);
    this.range = node;
    this.start = node.start;
    this.end = node.start + node.size;
  }
}

/** Room for a whole result, or the error that says why there is none. */
export function allocateResult(size: number): Uint8Array<ArrayBuffer> {
  try {
    const bytes = allocate(size);
    // Some engines wrap a length that they cannot hold.
    if (bytes.length === size) return bytes;
  } catch {
    // Reported below.
  }
  throw tooLarge(size, 'ArrayBuffer');
}

export function readAllSync(sequence: ByteSequence): Uint8Array<ArrayBuffer> {
  // The engine's own copy is the cheapest, where it is sure to fit.
  const view = sequence.size <= 2 ** 25 && viewOf(sequence);
  if (view) return new Uint8Array(view);
  const bytes = allocateResult(sequence.size);
  new SequenceReader(sequence).readSync(bytes);
  return bytes;
}
