import { type ByteSequence, slice } from '../bytes/byte-sequence.js';
import { SequenceReader } from '../bytes/sequence-reader.js';
import type { Source, SourceReader } from '../bytes/source.js';
import { nextTask } from '../platform/tasks.js';

/** The tasks a chunk can cause: `loadstart`, `progress`, a composite's next part, `progress`, `load`, `loadend`. */
const TASKS_PER_CHUNK = 6;

let areFailuresIgnored = false;

/** Lets the kit copy a file that is set to fail, so that the failure is left for the code under test. */
export function ignoringFailures<T>(copy: () => T): T {
  areFailuresIgnored = true;
  try {
    return copy();
  } finally {
    areFailuresIgnored = false;
  }
}

/** Bytes that reads can have only as far as a test has released them. */
export class ControlledSource implements Source {
  /** Reads get the bytes before this position. An empty file is held while it is undefined. */
  private released: number | undefined;
  private failure: (() => DOMException) | undefined;
  /** Where each read in progress is. */
  private readonly positions = new Set<() => number>();
  private waiting: (() => void)[] = [];
  private readonly chunksUnderWay = new Set<Promise<number>>();
  private chunkCount = 0;

  constructor(private readonly bytes: ByteSequence) {}

  hold(): void {
    this.failure = undefined;
    const furthest = Math.max(0, ...Array.from(this.positions, (position) => position()));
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
    if (this.failure && !areFailuresIgnored) throw this.failure();
    new SequenceReader(slice(this.bytes, start, end)).readSync(target.subarray(offset, offset + end - start));
  }

  open(start: number, end: number): SourceReader {
    const inner = new SequenceReader(slice(this.bytes, start, end));
    const position = (): number => start + inner.position;
    const available = (): number => (this.released ?? -1) - position();

    const take = async (target: Uint8Array): Promise<number> => {
      if (this.failure) throw this.failure();
      const length = available() > 0 ? await inner.read(target.subarray(0, available())) : 0;
      reader.isStalled = available() <= 0 || this.failure !== undefined;
      return length;
    };
    const reader = {
      isStalled: false,
      read: (target: Uint8Array) =>
        new Promise<number>((resolve) => {
          const goOn = (): void => resolve(this.track(take(target)));
          if (this.failure || available() >= Math.min(target.length, 1)) goOn();
          else this.waiting.push(goOn);
        }),
      close: () => {
        this.positions.delete(position);
        inner.cancel();
      },
    };
    this.positions.add(position);
    return reader;
  }

  /** A chunk takes time of its own if the file's parts are on disk or of another implementation. */
  private track(chunk: Promise<number>): Promise<number> {
    this.chunkCount++;
    this.chunksUnderWay.add(chunk);
    return chunk.finally(() => this.chunksUnderWay.delete(chunk));
  }

  /** Lets the waiting reads go on, and resolves once they have fired all the events that they can. */
  private async wake(): Promise<void> {
    const { waiting } = this;
    this.waiting = [];
    for (const goOn of waiting) goOn();
    for (let seen; seen !== this.chunkCount;) {
      seen = this.chunkCount;
      await Promise.all(Array.from(this.chunksUnderWay, (chunk) => chunk.catch(() => undefined)));
      // The first task lets the chunk's promise jobs run, so that the reader's tasks are ahead of the others.
      for (let task = 0; task <= TASKS_PER_CHUNK; task++) await nextTask();
    }
  }
}
