import { createDOMException, isDOMException, messageOf } from '../platform/dom-exception.js';
import type { BlobData } from './blob.js';
import { type Format, packageData, type Packaging } from './package-data.js';
import { fireProgressEvent } from './progress-event.js';
import { ReadingTasks } from './task-source.js';

export const EMPTY = 0;
export const LOADING = 1;
export const DONE = 2;

const PROGRESS_INTERVAL_MS = 50;

/** A read this small costs less than the task that would put it off. */
const READ_AT_ONCE = 2 ** 16;

/** What the standard associates with a FileReader. */
export class ReaderState {
  state: typeof EMPTY | typeof LOADING | typeof DONE = EMPTY;
  result: string | ArrayBuffer | null = null;
  error: DOMException | null = null;

  /** Set while the state is loading. */
  operation: ReadOperation | undefined;

  constructor(readonly target: EventTarget) {}
}

/** https://w3c.github.io/FileAPI/#readOperation */
export function startReadOperation(fr: ReaderState, blob: BlobData, format: Format, encodingName?: string): void {
  if (fr.state === LOADING) {
    const message = `FileReader.readAs${format}: a read is in progress. Wait for its end, or call abort().`;
    throw createDOMException(message, 'InvalidStateError');
  }
  fr.state = LOADING;
  fr.result = null;
  fr.error = null;
  fr.operation = new ReadOperation(fr, blob.bytes.size);
  fr.operation.start(blob, format, encodingName);
}

/** https://w3c.github.io/FileAPI/#dfn-abort */
export function abortReadOperation(fr: ReaderState): void {
  const { operation } = fr;
  fr.result = null;
  if (!operation) return;
  operation.tasks.areRemoved = true;
  operation.stopReading();
  operation.end('abort');
  operation.fireLoadend();
}

/** The steps that the standard runs in parallel. Each chunk is packaged as it is read: see `Packaging`. */
class ReadOperation {
  readonly tasks = new ReadingTasks();

  private packaging: Packaging<string | ArrayBuffer> | undefined = undefined;
  private isFirstChunk = true;
  private lastProgressTime = 0;

  /** The count of bytes that events tell of. It trails the count read by a task. */
  private loaded = 0;
  private reported = 0;

  constructor(
    private readonly fr: ReaderState,
    private readonly total: number,
  ) {}

  start(blob: BlobData, format: Format, encodingName?: string): void {
    try {
      this.packaging = packageData(blob.bytes, format, blob.type, encodingName);
    } catch (error) {
      this.chunkRejected(error);
      return;
    }
    if (this.total <= READ_AT_ONCE) this.readChunk(0);
    else this.tasks.queue(() => this.readChunk(0));
  }

  private readChunk(position: number): void {
    this.loaded = position;
    let chunkPromise;
    try {
      chunkPromise = this.packaging?.readChunk();
    } catch (error) {
      this.chunkRejected(error);
      return;
    }
    if (chunkPromise) chunkPromise.then(this.chunkFulfilled.bind(this), this.chunkRejected.bind(this));
    else this.chunkFulfilled();
  }

  private chunkFulfilled(): void {
    const { fr, tasks, packaging } = this;
    if (!packaging) return;
    const { position, isDone, isStalled } = packaging.reader;

    if (this.isFirstChunk) {
      tasks.queue(() => this.fire('loadstart'));
      if (!isDone) this.lastProgressTime = Date.now();
    }
    this.isFirstChunk = false;

    // The end always shows as progress. So does a stall, or these bytes would go unreported for its whole length.
    if (position > this.reported && (position === this.total || isStalled || this.isProgressDue())) {
      this.reported = position;
      tasks.queue(() => {
        this.loaded = position;
        this.fire('progress');
      });
    }

    if (isDone) {
      const { result } = packaging;
      this.stopReading();
      const load = (): void => {
        fr.result = result;
        this.end('load');
      };
      tasks.queue(load, () => this.fireLoadend());
    } else {
      tasks.queue(() => this.readChunk(position));
    }
  }

  private chunkRejected(error: unknown): void {
    this.stopReading();
    const fail = (): void => {
      this.fr.error = isDOMException(error) ? error : createDOMException(messageOf(error), 'NotReadableError');
      this.end('error');
    };
    this.tasks.queue(fail, () => this.fireLoadend());
  }

  /** Lets go of the bytes too. */
  stopReading(): void {
    this.packaging?.reader.cancel();
    this.packaging = undefined;
  }

  end(type: 'load' | 'error' | 'abort'): void {
    this.fr.state = DONE;
    this.fr.operation = undefined;
    this.fire(type);
  }

  /** A listener may have begun another read. */
  fireLoadend(): void {
    if (this.fr.state !== LOADING) this.fire('loadend');
  }

  private fire(type: string): void {
    fireProgressEvent(this.fr.target, type, this.loaded, this.total);
  }

  private isProgressDue(): boolean {
    const now = Date.now();
    if (Math.abs(now - this.lastProgressTime) < PROGRESS_INTERVAL_MS) return false;
    this.lastProgressTime = now;
    return true;
  }
}
