import { ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { File } from '../../file-api/file.js';
import { member } from '../../platform/runtime.js';

/** An instance of a subclass that gives its content by its own methods, and not to `super()`. */
export function isLazy(value: unknown): value is File {
  const size = ownData(value)?.bytes.size;
  if (size === undefined || size === member(value, 'size')) return false;
  return member(value, 'stream') !== member(Blob.prototype, 'stream');
}

export function lookAlikeOf(file: File): object {
  const { size, type, lastModified } = file;
  return { size, type, lastModified, stream: () => file.stream() };
}
