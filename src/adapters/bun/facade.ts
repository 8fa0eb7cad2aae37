import { diskFileOf } from '../../bridge/to-host/disk-file.js';
import { withFacades } from '../../bridge/to-host/facade.js';
import { Kind } from '../../bytes/byte-sequence.js';
import { ownData } from '../../file-api/blob-data.js';
import type { Creation } from '../../file-api/instances.js';
import type { BlobLike } from '../../file-api/types.js';
import { isObject } from '../../platform/runtime.js';

// Bun reads a real blob without calling any of its members. Its one lazy kind, `Bun.file()`, sends whatever the file
// holds by then, and is silently left out of a Blob of several parts. So only a copy is both real and right.

/** Bun takes any asynchronous iterable as a body. */
function iterate(this: Blob): AsyncIterator<Uint8Array> {
  return (this.stream() as unknown as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
}

/** Anywhere else Bun would use the facade's string form for its bytes. */
function refuse(this: BlobLike): never {
  throw new TypeError(
    `These ${this.size} bytes are on disk, and Bun takes them here only as a copy in memory. ` +
      'Pass toNative(file), which makes one. After install({ force: true }), forms and new Blob() need none.',
  );
}

// Bun's own getters of the name and date would throw.
const members = { name: undefined, lastModified: undefined, [Symbol.asyncIterator]: iterate };

export const toFacade = withFacades(() => ({ members, refuse }));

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
