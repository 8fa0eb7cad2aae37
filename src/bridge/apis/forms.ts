import { isBlob, isFile, ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import type { BlobLike, FileLike } from '../../file-api/types.js';
import { isCallable, member } from '../../platform/runtime.js';
import { extensionsOf, type FormEntry } from '../extensions.js';
import { originalOf } from '../to-host/convert.js';
import { isHostRunning, type Wrapper } from './wrapper.js';

/** A name that a script has put on a Blob makes no File of it, unless the host's Blobs have names. */
function isNamedBlob(blob: BlobLike): boolean {
  return !!ownData(blob) && member(blob, Symbol.toStringTag) === 'Blob' && !('name' in Blob.prototype);
}

/** The File that a form holds for `blob`: https://html.spec.whatwg.org/#create-an-entry */
export function toEntryFile(blob: BlobLike, filename: unknown): FileLike {
  if (isFile(blob) && !isNamedBlob(blob) && filename === undefined) return blob;
  return new File([originalOf(blob)], filename === undefined ? 'blob' : (filename as string), blob);
}

/** The entry's File is made here, because a form in JavaScript would make it from the global class, then refuse it. */
export const asFormEntry: Wrapper = (call, args, api, form) => {
  const [name, value, filename] = args;
  const entry: FormEntry = { form: form as FormData, method: api.name, name, value, filename };
  for (const extension of Array.from(extensionsOf(api.scope)).reverse()) extension.formEntry?.(entry);
  if (!isBlob(entry.value)) return call(args);
  const file = toEntryFile(entry.value, entry.filename);
  // With no File class, the host gets a Blob, and has to be told the name.
  return call(api.classes && !api.classes.File ? [name, api.toHost(file), file.name] : [name, api.toHost(file)]);
};

/** A value, an entry or a list of values, with originals in the place of copies. */
function fromHost(result: unknown): unknown {
  return Array.isArray(result) ? result.map(originalOf) : originalOf(result);
}

export const asResult: Wrapper = (call, args) => fromHost(call(args));

export const inIterator: Wrapper = (call, args) => {
  const iterator = call(args) as Iterator<unknown, unknown>;
  if (isHostRunning()) return iterator;
  const next = iterator.next.bind(iterator);
  const value = (): IteratorResult<unknown, unknown> => {
    const step = next();
    step.value = fromHost(step.value);
    return step;
  };
  return Object.defineProperty(iterator, 'next', { value, writable: true, configurable: true });
};

export const inCallback: Wrapper = (call, args) => {
  const [callback, thisArg] = args;
  if (isHostRunning() || !isCallable(callback)) return call(args);
  const visit = function (this: unknown, value: unknown, ...rest: unknown[]): unknown {
    return callback.call(this, originalOf(value), ...rest);
  };
  return call([visit, thisArg]);
};
