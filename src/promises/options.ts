import type { ProgressEvent } from '../file-api/progress-event.js';
import { isObject } from '../platform/runtime.js';
import { toDOMString } from '../webidl/conversions.js';

export interface ReadOptions {
  signal?: AbortSignal | null;
  onProgress?: (event: ProgressEvent) => void;
  /** A label of the Encoding Standard. Only `readAsText` uses it. */
  encoding?: string;
  /** Makes `readAsText` reject malformed bytes and unknown labels, where it would give U+FFFD or go on to UTF-8. */
  fatal?: boolean;
  /** The label by which `readAsText` reads a file that names no encoding and is not valid UTF-8. */
  fallback?: string;
}

export function toReadOptions(options: unknown, context: string): ReadOptions {
  if (options == null || typeof options === 'number') return {};
  // A label in this place would otherwise be dropped, and the text misread.
  if (!isObject(options)) throw new TypeError(`${context} is not an object, such as { encoding: 'utf-8' }.`);
  const { signal, onProgress, encoding, fatal, fallback } = options as ReadOptions;
  if (signal != null && typeof signal.addEventListener !== 'function') {
    throw new TypeError(`${context} member signal is not an AbortSignal.`);
  }
  if (onProgress != null && typeof onProgress !== 'function') {
    throw new TypeError(`${context} member onProgress is not a function.`);
  }
  const toLabel = (value: unknown, name: string): string | undefined =>
    value == null ? undefined : toDOMString(value, `${context} member ${name}`);
  const labels = { encoding: toLabel(encoding, 'encoding'), fallback: toLabel(fallback, 'fallback') };
  return { signal, onProgress, fatal, ...labels };
}
