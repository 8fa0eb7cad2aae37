import { type ByteSequence, slice } from '../bytes/byte-sequence.js';
import { SequenceReader } from '../bytes/sequence-reader.js';
import type { Source, SourceReader } from '../bytes/source.js';
import { nextTask } from '../platform/tasks.js';

/** The tasks from a chunk's arrival to the last event that it can cause, which is `loadend`. */
const TASKS_PER_CHUNK = 3;

/** Bytes that reads can have only as far as a test has released them. */
export class ControlledSource implements Source {
  /** Reads get the bytes before this position. An empty file is held while it is undefined. */
  private released: number | undefined;
  private failure: (() => DOMException) | undefined;
  private readonly positions = new Map<SourceReader, number>();
  private waiting: (() => void)[] = [];
  private chunkCount = 0;

  constructor(private readonly bytes: ByteSequence) {}

  hold(): void {
    this.failure = undefined;
    const furthest = Math.max(0, ...this.positions.values());
    this.released = furthest > 0 ? furthest : undefined;
  }

  release(count: number): Promise<void> {
    this.failure = undefined;
    this.released = Math.min((this.released ?? 0) + count, this.bytes.size);
    return this.wake();
  }

  fail(failure: () => DOMException): Promise<void> {
    this.failure = failure;
    return this.wake();
  }

  /** Nothing could release a read that blocks the thread, so it is not held. */
  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    if (this.failure) throw this.failure();
    new SequenceReader(slice(this.bytes, start, end)).readSync(target.subarray(offset, offset + end - start));
  }

  open(start: number): SourceReader {
    let position = start;
    const available = (): number => (this.released ?? -1) - position;
    const reader = {
      isStalled: false,
      read: (target: Uint8Array) =>
        new Promise<number>((resolve, reject) => {
          const take = (): void => {
            const length = Math.max(Math.min(target.length, available()), 0);
            this.chunkCount++;
            try {
              this.copy(position, position + length, target, 0);
            } catch (error) {
              reject(error);
              return;
            }
            position += length;
            if (this.positions.has(reader)) this.positions.set(reader, position);
            reader.isStalled = available() <= 0;
            resolve(length);
          };
          if (this.failure || available() >= Math.min(target.length, 1)) take();
          else this.waiting.push(take);
        }),
      close: () => void this.positions.delete(reader),
    };
    this.positions.set(reader, start);
    return reader;
  }

  /** Lets the waiting reads go on, and resolves once they have fired all the events that they can. */
  private async wake(): Promise<void> {
    const { waiting } = this;
    this.waiting = [];
    for (const take of waiting) take();
    for (let seen; seen !== this.chunkCount; ) {
      seen = this.chunkCount;
      for (let task = 0; task < TASKS_PER_CHUNK; task++) await nextTask();
    }
  }
}
