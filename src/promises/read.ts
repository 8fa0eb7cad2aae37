import { attach, type BlobData } from '../file-api/blob-data.js';
import { FileReader } from '../file-api/file-reader.js';
import type { Format } from '../file-api/package-data.js';
import type { BlobLike } from '../file-api/types.js';
import { createDOMException } from '../platform/dom-exception.js';
import type { ReadOptions } from './options.js';

const abortSteps = /* @__PURE__ */ new WeakMap<AbortSignal, { steps: Set<() => void>; listener: () => void }>();

/** One listener serves all the reads on a signal. With one each, Node warns at eleven and takes quadratic time. */
function watch(signal: AbortSignal, step: () => void): () => void {
  const fresh = new Set<() => void>();
  const watched = abortSteps.get(signal) ?? { steps: fresh, listener: () => fresh.forEach((run) => run()) };
  abortSteps.set(signal, watched);
  const { steps, listener } = watched;
  if (steps.add(step).size === 1) signal.addEventListener('abort', listener);
  return () => {
    if (steps.delete(step) && steps.size === 0) signal.removeEventListener('abort', listener);
  };
}

/** One read by a FileReader, as a promise. */
export function read<Result>(format: Format, data: BlobData, options: ReadOptions): Promise<Result> {
  return new Promise((resolve, reject) => {
    const { signal, onProgress, encoding } = options;
    const reader = new FileReader();

    const abort = (): void => {
      stopWatching?.();
      reader.abort();
      const reason: unknown = signal?.reason;
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- the caller chose the reason
      reject(reason === undefined ? createDOMException('The read was aborted.', 'AbortError') : reason);
    };
    const stopWatching = signal && watch(signal, abort);
    if (signal?.aborted) {
      abort();
      return;
    }

    reader.onprogress = onProgress ?? null;
    reader.onload = reader.onerror = () => {
      stopWatching?.();
      if (reader.error) reject(reader.error);
      else resolve(reader.result as Result);
    };
    reader[`readAs${format}`](attach({} as BlobLike, data), encoding);
  });
}
