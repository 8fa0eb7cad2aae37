import { createDOMException } from '../platform/dom-exception.js';
import { isObject } from '../platform/runtime.js';
import { toDOMString } from '../webidl/conversions.js';
import { Blob, setData, toBlobData } from './blob.js';
import { FileReader } from './file-reader.js';
import type { Format } from './package-data.js';
import type { ProgressEvent } from './progress-event.js';
import type { BlobLike } from './types.js';

export interface ReadOptions {
  signal?: AbortSignal | null;
  onProgress?: (event: ProgressEvent) => void;
  /** A label of the Encoding Standard. Only `readAsText` uses it. */
  encoding?: string;
}

/** A number is ignored, so that the functions can be passed straight to `map`. */
type Options = ReadOptions | number;

function toReadOptions(options: unknown, context: string): ReadOptions {
  if (options == null || typeof options === 'number') return {};
  // A label in this place would otherwise be dropped, and the text misread.
  if (!isObject(options)) throw new TypeError(`${context} is not an object, such as { encoding: 'utf-8' }.`);
  const { signal, onProgress, encoding } = options as ReadOptions;
  if (signal != null && typeof signal.addEventListener !== 'function') {
    throw new TypeError(`${context} member signal is not an AbortSignal.`);
  }
  if (onProgress != null && typeof onProgress !== 'function') {
    throw new TypeError(`${context} member onProgress is not a function.`);
  }
  const label = encoding === undefined ? undefined : toDOMString(encoding, `${context} member encoding`);
  return { signal, onProgress, encoding: label };
}

const abortSteps = new WeakMap<AbortSignal, { steps: Set<() => void>; listener: () => void }>();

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

function read<Result>(format: Format, blob: BlobLike, options?: Options): Promise<Result> {
  return new Promise((resolve, reject) => {
    const method = `readAs${format}` as const;
    const data = toBlobData(blob, `${method}: argument 1 (blob)`);
    const { signal, onProgress, encoding } = toReadOptions(options, `${method}: argument 2 (options)`);
    const reader = new FileReader();

    const abort = (): void => {
      stopWatching?.();
      reader.abort();
      const reason = signal?.reason;
      reject(reason === undefined ? createDOMException('The read was aborted.', 'AbortError') : reason);
    };
    const stopWatching = signal && watch(signal, abort);
    if (signal?.aborted) return abort();

    reader.onprogress = onProgress ?? null;
    reader.onload = reader.onerror = () => {
      stopWatching?.();
      if (reader.error) reject(reader.error);
      else resolve(reader.result as Result);
    };
    reader[method](setData(new Blob(), data), encoding);
  });
}

export function readAsText(blob: BlobLike, options?: Options): Promise<string> {
  return read('Text', blob, options);
}

export function readAsDataURL(blob: BlobLike, options?: Options): Promise<string> {
  return read('DataURL', blob, options);
}

export function readAsArrayBuffer(blob: BlobLike, options?: Options): Promise<ArrayBuffer> {
  return read('ArrayBuffer', blob, options);
}

export function readAsBinaryString(blob: BlobLike, options?: Options): Promise<string> {
  return read('BinaryString', blob, options);
}
