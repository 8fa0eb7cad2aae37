import { type BlobData, toBlobData } from '../file-api/blob-data.js';
import type { Format } from '../file-api/package-data.js';
import type { BlobLike } from '../file-api/types.js';
import { readCheckedText } from './checked-text.js';
import { type ReadOptions, toReadOptions } from './options.js';
import { read } from './read.js';

export type { ReadOptions };

/** A number is ignored, so that the functions can be passed straight to `map`. */
type Options = ReadOptions | number;

/** Converts the arguments and calls `run`. A bad argument rejects, as in the web's own promise functions. */
function withArguments<Result>(
  format: Format,
  blob: unknown,
  options: unknown,
  run: (format: Format, data: BlobData, options: ReadOptions) => Promise<Result> = read,
): Promise<Result> {
  try {
    const data = toBlobData(blob, `readAs${format}: argument 1 (blob)`);
    return run(format, data, toReadOptions(options, `readAs${format}: argument 2 (options)`));
  } catch (error) {
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as it was thrown
    return Promise.reject(error);
  }
}

export function readAsText(blob: BlobLike, options?: Options): Promise<string> {
  return withArguments('Text', blob, options, (format, data, given) =>
    given.fatal || given.fallback !== undefined ? readCheckedText(data, given) : read(format, data, given),
  );
}

export function readAsDataURL(blob: BlobLike, options?: Options): Promise<string> {
  return withArguments('DataURL', blob, options);
}

export function readAsArrayBuffer(blob: BlobLike, options?: Options): Promise<ArrayBuffer> {
  return withArguments('ArrayBuffer', blob, options);
}

export function readAsBinaryString(blob: BlobLike, options?: Options): Promise<string> {
  return withArguments('BinaryString', blob, options);
}
