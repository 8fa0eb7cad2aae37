import { createByteStream } from '#create-stream';
import { createDOMException } from '../../platform/dom-exception.js';
import { builtin } from '../../platform/node-builtins.js';
import { attempt, type Callable, member } from '../../platform/runtime.js';
import type { DiskFile } from '../disk-file.js';
import { type InternalKeys, internalKeys, readThroughHandle } from './handle.js';

// Node makes blobs of its own from a handle that we lend: in its constructors, and so for a form's entries. Left as
// they are, they abort the process when a worker reads them, and miss a change that keeps the size and the date.
//
// Node assigns the new blob's handle straight after asking for ours, so a setter that stands for that moment sees the
// blob. A blob URL makes none, and then the setter may see a stranger. So the guards spare whatever is in memory.

const keys = (): InternalKeys => internalKeys() as InternalKeys;
const prototype = (): object => builtin('buffer')?.Blob.prototype as object;

/** The files behind the handle that was lent last, for as long as the setter stands. */
let lent: ReadonlySet<DiskFile> | undefined;

function stopWatching(): void {
  if (lent) Reflect.deleteProperty(prototype(), keys().handle);
  lent = undefined;
}

/** Guards the next blob that Node makes, if that is in this turn. */
export function watchFor(files: ReadonlySet<DiskFile>): void {
  if (files.size === 0) return;
  if (!lent) {
    Reflect.defineProperty(prototype(), keys().handle, { set: guard, configurable: true });
    void Promise.resolve().then(stopWatching);
  }
  lent = files;
}

/** For a `job` that makes blobs of Node's for our own use. */
export function unwatched<T>(job: () => T): T {
  const files = lent;
  stopWatching();
  try {
    return job();
  } finally {
    stopWatching();
    if (files) watchFor(files);
  }
}

function isInMemory(blob: Blob): boolean {
  return unwatched(() => attempt(() => readThroughHandle(blob, 0, blob.size))) !== undefined;
}

function inherited(blob: Blob, key: PropertyKey, ...args: unknown[]): unknown {
  return (member(Object.getPrototypeOf(blob), key) as Callable).apply(blob, args);
}

function clone(this: Blob): unknown {
  if (isInMemory(this)) return inherited(this, keys().clone);
  throw createDOMException(
    "Node cannot clone a Blob of its own making that holds a file on disk. Clone the file, or pass this package's " +
      'Blob of the same parts to toNative().',
    'DataCloneError',
  );
}

const rejection = (error: Error): Promise<never> => Promise.reject(error);

const failedStream = (error: Error): object =>
  createByteStream({ pull: () => rejection(error), cancel: () => undefined });

/** What each of Node's reading methods gives for a failure. */
const failures = { stream: failedStream, arrayBuffer: rejection, bytes: rejection, text: rejection };

/** Node 20 copies the properties to another object, so none may refer to this one. */
function guard(this: object, first: unknown): void {
  const files = lent as ReadonlySet<DiskFile>;
  stopWatching();
  let handle = first;
  Object.defineProperty(this, keys().handle, {
    // The blob's own slices and composites are guarded in turn.
    get: () => (watchFor(files), handle),
    set: (next: unknown) => (handle = next),
    enumerable: true,
    configurable: true,
  });

  const define = (key: PropertyKey, value: unknown): void =>
    void Object.defineProperty(this, key, { value, writable: true, configurable: true });
  define(keys().clone, clone);
  for (const [key, fail] of Object.entries(failures)) {
    define(key, function (this: Blob, ...args: unknown[]): unknown {
      try {
        files.forEach((file) => file.check());
      } catch (error) {
        if (!isInMemory(this)) return fail(error as Error);
      }
      return inherited(this, key, ...args);
    });
  }
}
