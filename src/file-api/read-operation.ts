import { createDOMException, isDOMException, messageOf } from '../platform/dom-exception.js';
import { mayHaveListeners } from '../platform/events.js';
import { queueTask } from '../platform/tasks.js';
import type { BlobData } from './blob.js';
import { type Format, packageData, type Packaging } from './package-data.js';
import { fireProgressEvent } from './progress-event.js';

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

  /** The read whose tasks may run. Replacing it is what removes the earlier one's from the queue. */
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
  if (fr.state !== LOADING || !operation) return;
  fr.state = DONE;
  fr.operation = undefined;
  operation.release();
  operation.fire('abort');
  if ((fr.state as number) !== LOADING) operation.fire('loadend');
}

/** Methods and not closures, because a small read spends most of its time on what it allocates. */
type Task = (this: ReadOperation) => void;

/** The read operation's loop, with one method for each of its branches and each of its tasks. */
class ReadOperation {
  private packaging: Packaging<string | ArrayBuffer> | undefined = undefined;
  private isFirstChunk = true;
  private lastProgressTime = 0;
  private result: string | ArrayBuffer | null = null;
  private error: unknown = undefined;

  /** The count of bytes read, and that count as the events know it, which trails it by a task. */
  private position = 0;
  private loaded = 0;
  private reported = 0;

  /** This read's tasks on the file reading task source, as a ring: a chunk queues three at most. */
  private readonly tasks = new Array<Task>(4);
  private queuedCount = 0;
  private runCount = 0;
  private isScheduled = false;

  /** Whether the event loop must have a turn before the next task: after a listener, or after a chunk. */
  private mustYield = false;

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
    if (this.total <= READ_AT_ONCE) this.readChunk();
    else this.queue(this.readChunk);
  }

  private readChunk(): void {
    this.loaded = this.position;
    this.mustYield = true;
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
    if (!this.packaging) return;
    const { position, isDone, isStalled } = this.packaging.reader;
    this.position = position;

    if (this.isFirstChunk) {
      this.queue(this.loadstartTask);
      if (!isDone) this.lastProgressTime = Date.now();
    }
    this.isFirstChunk = false;

    // The end always shows as progress. So does a stall, or these bytes would go unreported for its whole length.
    if (position > this.reported && (position === this.total || isStalled || this.isProgressDue())) {
      this.reported = position;
      this.queue(this.progressTask);
    }

    if (isDone) {
      this.result = this.packaging.result;
      this.release();
      this.queue(this.loadTask);
    } else {
      this.queue(this.readChunk);
    }
  }

  private chunkRejected(error: unknown): void {
    this.error = error;
    this.release();
    this.queue(this.errorTask);
  }

  private loadstartTask(): void {
    this.fire('loadstart');
  }

  private progressTask(): void {
    this.loaded = this.position;
    this.fire('progress');
  }

  private loadTask(): void {
    this.fr.state = DONE;
    this.fr.result = this.result;
    this.fire('load');
    this.queue(this.loadendTask);
  }

  private errorTask(): void {
    const { fr, error } = this;
    fr.state = DONE;
    fr.error = isDOMException(error) ? error : createDOMException(messageOf(error), 'NotReadableError');
    this.fire('error');
    this.queue(this.loadendTask);
  }

  /** A task of its own lets promise callbacks run first, as they do in browsers. A new read drops it. */
  private loadendTask(): void {
    this.fr.operation = undefined;
    this.fire('loadend');
  }

  fire(type: string): void {
    if (!mayHaveListeners(this.fr.target, type)) return;
    this.mustYield = true;
    fireProgressEvent(this.fr.target, type, this.loaded, this.total);
  }

  /** Stops reading and lets go of the bytes. */
  release(): void {
    this.packaging?.reader.cancel();
    this.packaging = undefined;
  }

  private isProgressDue(): boolean {
    const now = Date.now();
    if (Math.abs(now - this.lastProgressTime) < PROGRESS_INTERVAL_MS) return false;
    this.lastProgressTime = now;
    return true;
  }

  private queue(task: Task): void {
    this.tasks[this.queuedCount++ % 4] = task;
    if (!this.isScheduled) this.schedule();
  }

  private schedule(): void {
    this.isScheduled = true;
    queueTask(this.runTasks.bind(this));
  }

  /** Tasks that ran no script share one turn of the event loop, which no script can tell from several. */
  private runTasks(): void {
    this.mustYield = false;
    while (!this.mustYield && this.hasTask()) this.tasks[this.runCount++ % 4].call(this);
    this.isScheduled = false;
    if (this.hasTask()) this.schedule();
  }

  private hasTask(): boolean {
    return this.runCount < this.queuedCount && this.fr.operation === this;
  }
}
