// Node makes blobs of its own from a handle that we give it: in its constructors, and so for a form's entries, as
// slices of those, and for a blob URL. Unguarded, they abort the process when a worker reads them, and miss some
// changes to their files. A setter on Node's prototype sees each blob being made, and tells these from the others:
//
//   a slice, or what a blob URL resolves to, has a handle that we know
//   a constructor asks each part for its handle, its size and its handle again, which nothing else does
//
// The setter stands until the end of the turn, or for a blob URL, while its handle lives.
import type { DiskFile } from '../../bridge/to-host/disk-file.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { builtin } from '../../platform/node-builtins.js';
import { assignOver, attempt, type Callable, member, once } from '../../platform/runtime.js';
import { createByteStream } from '../../platform/streams/create.js';
import { type Handle, type Keys, provenKeys, pullAll, vetReads } from './privates.js';
import { requireUnder4GiB } from './versions.js';

const keys = (): Keys => provenKeys() as Keys;
const NodeBlob = (): typeof Blob => builtin('buffer')?.Blob as typeof Blob;

/** What Node has asked for since it last made a blob. */
interface Calls {
  latest?: { blob: object; handle: Handle; isMeasured?: boolean };
  /** The files in the parts that a constructor has taken, and the least size that its blob can have. */
  readonly files: Set<DiskFile>;
  size: number;
}

const noCalls = (): Calls => ({ files: new Set(), size: 0 });

const newState = () => ({
  filesByHandle: new WeakMap<Handle, ReadonlySet<DiskFile>>(),
  /** Node has been given some of these in memory, where it can notice no change. */
  copied: new WeakSet<DiskFile>(),
  calls: noCalls(),
  /** What the setter stands for: the turn, and handles that are behind a URL. */
  holdCount: 0,
  isTurnHeld: false,
});

/**
 * Every copy of this package has the same, so that any one's setter serves all. It lies behind a function, since a test
 * runner copies all that a blob leads to when it prints a difference.
 */
export const shared = once(() => {
  const holder = keys().handlePrototype as Record<symbol, typeof newState>;
  return (holder[Symbol.for('file-api-polyfill.guards')] ??= once(newState))();
});

function holdSetter(change: 1 | -1): void {
  const count = (shared().holdCount += change);
  if (count === 0) Reflect.deleteProperty(NodeBlob().prototype, keys().length);
  else Reflect.defineProperty(NodeBlob().prototype, keys().length, { set: setLength, configurable: true });
}

function holdForTurn(): void {
  if (shared().isTurnHeld) return;
  shared().isTurnHeld = true;
  holdSetter(1);
  void Promise.resolve().then(() => {
    Object.assign(shared(), { calls: noCalls(), isTurnHeld: false });
    holdSetter(-1);
  });
}

const urlHandles = once(() => new FinalizationRegistry(() => holdSetter(-1)));

function holdWhileAlive(handle: Handle): void {
  if (!urlHandles().unregister(handle)) holdSetter(1);
  urlHandles().register(handle, undefined, handle);
}

/** For a `job` of our own in the midst of Node's calls. If it throws, so does Node's constructor, and they are void. */
export function aside<T>(job: () => T): T {
  const { calls } = shared();
  shared().calls = noCalls();
  const result = job();
  shared().calls = calls;
  return result;
}

/** Call this when Node asks `blob` for its handle. */
export function giveHandle(blob: object, handle: Handle, size: number): Handle {
  const { calls, filesByHandle } = shared();
  const files = filesByHandle.get(handle);
  if (!files) return handle;
  holdForTurn();
  const isPart = calls.latest?.blob === blob && calls.latest.isMeasured;
  // A blob with a size of its own hides the order of the calls, so it may be a part, or behind a URL.
  calls.latest = { blob, handle };
  member(blob, 'size');
  const isHidden = !calls.latest?.isMeasured;
  if (isHidden || !keys().hasTriedURLs) holdWhileAlive(handle);
  if (isPart || isHidden) files.forEach((file) => calls.files.add(file));
  if (isPart) calls.size += size;
  calls.latest = isPart ? undefined : { blob, handle };
  return handle;
}

/** Call this when any other member of `blob` is used. */
export function noteUse(blob: object, key: PropertyKey): void {
  const { calls } = shared();
  if (calls.latest?.blob !== blob) return;
  if (key === 'type') holdWhileAlive(calls.latest.handle);
  calls.latest = key === 'size' ? { ...calls.latest, isMeasured: true } : undefined;
}

/** Why `handle` must not be read, if one of its files has changed. A slice may lie wholly in memory, beside them. */
function failureOf(handle: Handle): Error | undefined {
  for (const file of shared().filesByHandle.get(handle) ?? []) {
    try {
      file.check();
    } catch (error) {
      if (file.size === 0 || shared().copied.has(file) || !pullAll(handle)) return error as Error;
    }
  }
  return undefined;
}

/**
 * Withholds the last bytes of a read during which a file changed, and guards the slices in turn. Between our checks, at
 * the start and before the end, Node makes its own on each chunk, of the size and the date's fraction of a second.
 */
export function guardHandle(handle: Handle, size: number, files: ReadonlySet<DiskFile>): void {
  const known = shared().filesByHandle.get(handle);
  if (files.size > 0) shared().filesByHandle.set(handle, known ? new Set([...known, ...files]) : files);
  if (known || files.size === 0) return;
  const forget = (): void => (shared().calls.latest = undefined);
  vetReads(handle, size, forget, () => !failureOf(handle));
  const slice = handle.slice.bind(handle);
  handle.slice = (start, end) => {
    forget();
    // Node's constructor joins smaller files into a blob past the limit, which it can read but not slice.
    requireUnder4GiB(end, "To slice that far, join the files with this package's Blob.");
    const part = slice(start, end);
    guardHandle(part, end - start, shared().filesByHandle.get(handle) ?? files);
    return part;
  };
}

const rejection = (error: Error): Promise<never> => Promise.reject(error);
const failedStream = (error: Error): object => createByteStream({ pull: () => rejection(error), cancel() {} });

/** Node 20 copies a new blob's properties to another object, so none may refer to `blob`. */
function guardBlob(blob: object, handle: Handle, size: number): void {
  const inherited = (self: object, key: PropertyKey): unknown =>
    Reflect.get(Object.getPrototypeOf(self) as object, key, self);
  const accessor = (key: PropertyKey, read: (self: object) => unknown): void =>
    void Object.defineProperty(blob, key, {
      get(this: object) {
        if (key !== keys().handle) noteUse(this, key);
        return read(this);
      },
      // A blob that a message brings is made empty, and filled afterwards.
      set(this: object, value: unknown) {
        if (typeof key === 'symbol') assignOver(this, key, value);
      },
      enumerable: typeof key === 'symbol',
      configurable: true,
    });
  accessor(keys().handle, (self) => giveHandle(self, handle, size));
  accessor(keys().length, () => size);
  accessor('size', () => size);
  accessor('type', (self) => aside(() => inherited(self, 'type')));

  const method = (key: PropertyKey, refusal: () => unknown): void => {
    function value(this: object, ...args: unknown[]): unknown {
      noteUse(this, key);
      return refusal() ?? (inherited(this, key) as Callable).apply(this, args);
    }
    if (key in blob) Object.defineProperty(blob, key, { value, writable: true, configurable: true });
  };
  for (const key of ['stream', 'textStream', 'arrayBuffer', 'bytes', 'text']) {
    method(key, () => {
      const error = failureOf(handle);
      return error && (/stream/i.test(key) ? failedStream : rejection)(error);
    });
  }
  method(keys().clone, () => {
    if (attempt(() => pullAll(handle))) return;
    throw createDOMException(
      "Node cannot clone a Blob of its own making that holds a file on disk. Clone the file, or pass this package's " +
        'Blob of the same parts to toNative().',
      'DataCloneError',
    );
  });
}

/** Node gives a blob its length after its handle. */
export function setLength(this: object, size: number): void {
  const state = shared();
  state.calls.latest = undefined;
  const handle = member(this, keys().handle) as Handle | undefined;
  if (handle && state.calls.files.size > 0 && size >= state.calls.size && !state.filesByHandle.has(handle)) {
    guardHandle(handle, size, state.calls.files);
    state.calls = noCalls();
  }
  if (handle && state.filesByHandle.has(handle)) guardBlob(this, handle, size);
  else assignOver(this, keys().length, size);
}
