import { copyToHost } from '../../bridge/to-host/copy.js';
import { COPY_LIMIT, diskFileOf } from '../../bridge/to-host/disk-file.js';
import { facadeKind } from '../../bridge/to-host/facade.js';
import { Kind } from '../../bytes/byte-sequence.js';
import { ownData } from '../../file-api/blob-data.js';
import type { Creation } from '../../file-api/instances.js';
import type { BlobLike } from '../../file-api/types.js';
import type { BlobClasses } from '../../host/adapters.js';
import { runtimeClasses } from '../../host/classes.js';
import { attempt, isObject, once } from '../../platform/runtime.js';

// Bun reads a real blob without calling any of its members. Its one lazy kind, `Bun.file()`, sends whatever the file
// holds by then, and is silently left out of a Blob of several parts. So only a copy is both real and right.
// A file or slice that is too large to copy when it is made is a look-alike.

export const classes = (): BlobClasses => runtimeClasses() as BlobClasses;

const ofSlice = (slice: BlobLike): Blob => represent(slice, 'Blob.slice: the slice');

const dressCopy = once(() => facadeKind(classes(), {}, ofSlice));

/** Bun takes any asynchronous iterable as a body. */
function iterate(this: Blob): AsyncIterator<Uint8Array> {
  return (this.stream() as unknown as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
}

/** Anywhere else Bun would use a look-alike's string form for its bytes. */
function refuse(this: Blob): never {
  throw new TypeError(
    `These ${this.size} bytes are on disk, and Bun takes them here only as a copy in memory. ` +
      'Pass toNative(file), which makes one. After install({ force: true }), forms and new Blob() need none.',
  );
}

// Bun's own getters of the name and date would throw.
const dressLookAlike = once(() =>
  facadeKind(classes(), { name: undefined, lastModified: undefined, [Symbol.asyncIterator]: iterate }, ofSlice),
);

export function represent(blob: BlobLike, context: string): Blob {
  const copy = blob.size <= COPY_LIMIT && attempt(() => copyToHost(blob, classes(), context));
  // An own function also stops a clone, which would be an empty object.
  return copy ? dressCopy()(copy, blob, context) : dressLookAlike()({ toString: refuse }, blob, context);
}

const guarded = new WeakSet<object>();

/** Under force a blob with a part on disk is not a real one, and Bun has APIs that no bridge reaches. */
export function guard(instance: object, creation?: Creation): object {
  if (!creation || creation.data.bytes.kind !== Kind.external) return instance;
  const { data, parts = [], sliceOf } = creation;
  const origins = [data.bytes, ...parts, ownData(sliceOf?.[0])?.bytes];
  if (!origins.some((origin) => isObject(origin) && (guarded.has(origin) || diskFileOf(origin)))) return instance;
  guarded.add(data.bytes);
  return Object.defineProperties(instance, {
    toString: { value: refuse, writable: true, enumerable: true, configurable: true },
    [Symbol.asyncIterator]: { value: iterate, writable: true, configurable: true },
  });
}
