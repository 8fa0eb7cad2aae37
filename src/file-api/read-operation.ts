import { packageData } from '#package-data';
import { createDOMException, isDOMException, messageOf } from '../platform/dom-exception.js';
import type { BlobData } from './blob-data.js';
import type { Format } from './package-data.js';
import { type Packaging, PROGRESS_INTERVAL_MS } from './packaging.js';
import { fireProgressEvent } from './progress-event.js';
import { createReadingTasks } from './task-source.js';

export const EMPTY = 0;
export const LOADING = 1;
export const DONE = 2;

/** A read this small costs less than the task that would put it off. */
const READ_AT_ONCE = 2 ** 16;

/** What the standard associates with a FileReader. */
export interface ReaderState {
  readonly target: EventTarget;
  state: typeof EMPTY | typeof LOADING | typeof DONE;
  result: string | ArrayBuffer | null;
  error: DOMException | null;

  /** While the state is loading, the steps of https://w3c.github.io/FileAPI/#dfn-abort that end the read. */
  abort: (() => void) | null;
}

/** https://w3c.github.io/FileAPI/#readOperation. Each chunk is packaged as it is read: see `Packaging`. */
export function startReadOperation(fr: ReaderState, blob: BlobData, format: Format, encodingName?: string): void {
  if (fr.state === LOADING) {
    const message = `FileReader.readAs${format}: a read is in progress. Wait for its end, or call abort().`;
    throw createDOMException(message, 'InvalidStateError');
  }
  fr.state = LOADING;
  fr.result = fr.error = null;

  const tasks = createReadingTasks();
  const total = blob.bytes.size;
  let packaging: Packaging<string | ArrayBuffer> | undefined;
  let isFirstChunk = true;
  let lastProgressTime = 0;
  let reported = 0;
  // The count of bytes that events tell of. It trails the count read by a task.
  let loaded = 0;

  function readChunk(): void {
    if (!packaging) return;
    loaded = packaging.reader.position;
    try {
      const chunkPromise = packaging.readChunk();
      if (chunkPromise) chunkPromise.then(chunkFulfilled, chunkRejected);
      else chunkFulfilled();
    } catch (error) {
      chunkRejected(error);
    }
  }

  function chunkFulfilled(): void {
    if (!packaging) return;
    const { position, isDone, isStalled } = packaging.reader;
    const now = isDone ? 0 : Date.now();

    if (isFirstChunk) {
      tasks.queue(() => fire('loadstart'));
      lastProgressTime = now;
    }
    isFirstChunk = false;

    // The end always shows as progress. So does a stall, or these bytes would go unreported for its whole length.
    const isDue = position === total || isStalled || Math.abs(now - lastProgressTime) >= PROGRESS_INTERVAL_MS;
    if (isDue && position > reported) {
      lastProgressTime = now;
      reported = position;
      tasks.queue(() => {
        loaded = position;
        fire('progress');
      });
    }

    if (!isDone) return tasks.queue(readChunk);

    const { result } = packaging;
    tasks.queue(() => {
      fr.result = result;
      end('load');
    });
    tasks.queue(fireLoadend, true);
  }

  function chunkRejected(error: unknown): void {
    stopReading();
    tasks.queue(() => {
      fr.error = isDOMException(error) ? error : createDOMException(messageOf(error), 'NotReadableError');
      end('error');
    });
    tasks.queue(fireLoadend, true);
  }

  /** Lets go of the bytes too. */
  function stopReading(): void {
    packaging?.reader.cancel();
    packaging = undefined;
  }

  function end(type: 'load' | 'error' | 'abort'): void {
    stopReading();
    fr.state = DONE;
    fr.abort = null;
    fire(type);
  }

  /**
   * A listener of the last event may have begun another read. So may its promise jobs, which a browser runs before it
   * goes on. A script can only let them run by ending its task, so this has a task that follows at once.
   */
  function fireLoadend(): void {
    if (fr.state !== LOADING) fire('loadend');
  }

  function fire(type: string): void {
    fireProgressEvent(fr.target, type, loaded, total);
  }

  fr.abort = () => {
    tasks.removeAll();
    end('abort');
    fireLoadend();
  };

  try {
    packaging = packageData(blob.bytes, format, blob.type, encodingName);
  } catch (error) {
    chunkRejected(error);
  }
  if (total <= READ_AT_ONCE) readChunk();
  else tasks.queue(readChunk);
}
