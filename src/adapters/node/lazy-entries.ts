import type { Patcher } from '../../bridge/adapter.js';
import { ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { File } from '../../file-api/file.js';
import { runtimeClasses } from '../../platform/host-classes.js';
import { member } from '../../platform/runtime.js';
import { formClasses } from './families.js';
import { internalKeys } from './handle.js';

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

/** Node's FormData can rename such a File and still read it by its methods, where a new File over it would be empty. */
export function keepLazyEntries(patches: Patcher): void {
  const { target } = patches;
  if (!internalKeys() || formClasses(target)?.Blob !== runtimeClasses()?.Blob) return;
  for (const method of ['append', 'set']) {
    patches.wrap(target.FormData?.prototype, method, (call, args) => {
      const [name, value, filename] = args;
      return call(filename !== undefined && isLazy(value) ? [name, lookAlikeOf(value), filename] : args);
    });
  }
}
