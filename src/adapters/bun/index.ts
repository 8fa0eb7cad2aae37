import type { HostAdapter, Patcher } from '../bridge/adapter.js';
import { withBody } from '../bridge/bodies.js';
import { copyToHost } from '../bridge/to-native.js';
import { Kind } from '../bytes/byte-sequence.js';
import { ownData } from '../file-api/blob-data.js';
import { File as OurFile } from '../file-api/file.js';
import { addInstanceHook, type Creation } from '../file-api/instances.js';
import type { BlobLike } from '../file-api/types.js';
import { type BlobClasses, runtimeClasses } from '../platform/host-classes.js';
import { attempt, globalScope, isObject, member, once } from '../platform/runtime.js';
import { readInWorker } from './blob-worker.js';
import { diskFileOf, diskFilesIn } from './disk-file.js';
import { facadeKind } from './facade.js';

// Bun reads a real blob without calling any of its members. Its one lazy kind, `Bun.file()`, sends whatever the file
// holds by then, and is silently left out of a Blob of several parts. So only a copy is both real and right.

/** A file or slice up to this size is copied when it is made. A larger one is a look-alike. */
const COPY_LIMIT = 2 ** 25;

const classes = (): BlobClasses => runtimeClasses() as BlobClasses;

const ofSlice = (slice: BlobLike): Blob => represent(slice, 'Blob.slice: the slice');

const dressCopy = once(() => facadeKind(classes(), {}, ofSlice));

/** Bun takes any asynchronous iterable as a body. */
function iterate(this: Blob): AsyncIterator<Uint8Array> {
  return (this.stream() as unknown as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
}

/** Anywhere else Bun would use a look-alike's string form for its bytes. */
function refuse(this: Blob): never {
  throw new TypeError(
    `These ${this.size} bytes are on disk, and Bun takes them here only as a copy in memory. Pass toNative(file).`,
  );
}

// Bun's own getters of the name and date would throw.
const dressLookAlike = once(() =>
  facadeKind(classes(), { name: undefined, lastModified: undefined, [Symbol.asyncIterator]: iterate }, ofSlice),
);

function represent(blob: BlobLike, context: string): Blob {
  const copy = blob.size <= COPY_LIMIT && attempt(() => copyToHost(blob, classes(), context));
  // An own function also stops a clone, which would be an empty object.
  return copy ? dressCopy()(copy, blob, context) : dressLookAlike()({ toString: refuse }, blob, context);
}

const onDisk = new WeakSet<object>();

/** Under force a blob with a part on disk is not a real one, and Bun has APIs that no bridge reaches. */
function guard(instance: object, creation?: Creation): object {
  if (!creation || creation.data.bytes.kind !== Kind.external) return instance;
  const { data, parts = [], sliceOf } = creation;
  const origins = [data.bytes, ...parts, sliceOf?.[0]];
  if (!origins.some((origin) => isObject(origin) && (onDisk.has(origin) || diskFileOf(origin)))) return instance;
  onDisk.add(data.bytes);
  return Object.defineProperties(instance, {
    toString: { value: refuse, writable: true, enumerable: true, configurable: true },
    [Symbol.asyncIterator]: { value: iterate, writable: true, configurable: true },
  });
}

function isTooLargeToCopy(body: unknown): body is Blob {
  const bytes = ownData(body)?.bytes;
  return bytes !== undefined && bytes.size > COPY_LIMIT && diskFilesIn(bytes).size > 0;
}

function setDefault(headers: Headers, name: string, value: string): void {
  if (value && !headers.has(name)) headers.set(name, value);
}

/** Bun streams a look-alike, where the bridges of these APIs would copy it. */
function streamLargeBodies(patches: Patcher): void {
  for (const name of ['fetch', 'Request']) {
    patches.wrap(patches.target, name, (call, args) => {
      const [input, init] = args;
      const body = member(init, 'body');
      if (!isTooLargeToCopy(body)) return call(args);
      const headers = new Headers((member(init, 'headers') ?? member(input, 'headers')) as HeadersInit | undefined);
      setDefault(headers, 'content-type', body.type);
      // Not on a Request, which can hand its headers on to another body.
      if (name === 'fetch') setDefault(headers, 'content-length', `${body.size}`);
      const withHeaders = Object.setPrototypeOf({ ...(init as object), headers }, init as object) as object;
      return call(withBody([input, withHeaders], body.stream()));
    });
  }
  patches.wrap(patches.target, 'Response', (call, args) => {
    const [body, init] = args;
    if (!isTooLargeToCopy(body)) return call(args);
    const response = call([body.stream(), init]) as Response;
    setDefault(response.headers, 'content-type', body.type);
    return response;
  });
}

/** A program can assign to the name of Bun's File, and Bun then sends it under that name. */
function allowRenaming(patches: Patcher): void {
  patches.define(OurFile.prototype, 'name', {
    ...Object.getOwnPropertyDescriptor(OurFile.prototype, 'name'),
    set(this: object, value: unknown) {
      attempt(() => Reflect.set(classes().Blob.prototype, 'name', value, this));
      Object.defineProperty(this, 'name', { value, writable: true, configurable: true });
    },
  });
}

export const bun: HostAdapter = {
  applies: () => globalScope.Bun !== undefined && classes() !== undefined,
  readSync: (blob, start, end) => (globalScope.Bun ? readInWorker(blob, start, end) : undefined),
  represent,

  bridge(patches) {
    patches.onUndo(addInstanceHook(guard));
    streamLargeBodies(patches);
    allowRenaming(patches);
  },
};
