import { createDOMException } from '../../platform/dom-exception.js';
import { builtin } from '../../platform/node-builtins.js';
import { assignOver, attempt, once } from '../../platform/runtime.js';
import type { DiskFile } from '../../bridge/to-host/disk-file.js';
import { callInherited, type Check, checkBeforeEnd, checkBeforeReads, defineMethod } from './checked-reads.js';
import { type InternalKeys, internalKeys, readThroughHandle } from './handle.js';
import { looksUnchangedToNode, wasCopied } from './lazy-blob.js';
import { limitSlices } from './size-limit.js';

// Node makes blobs of its own from a handle that we lend: in its constructors, and so for a form's entries, and for a
// blob URL. Left as they are, they abort the process when a worker reads them, and miss some changes to their files.
//
// A setter on Node's prototype sees each such blob get its handle. A constructor assigns a new handle straight after
// asking for ours, so for that the setter stands until the end of the turn. A blob URL gives out our very handle, at
// any time, so for that it stands while the handle lives.
//
// Not every request for a handle leads to a blob, and then the setter may see a stranger. So the guards spare what is
// in memory, unless the file itself went there.

const keys = (): InternalKeys => internalKeys() as InternalKeys;
const prototype = (): object => builtin('buffer')?.Blob.prototype as object;

interface Files {
  /** Those that were asked for as a constructor asks for a part: for the handle, the size, and the handle again. */
  readonly parts: ReadonlySet<DiskFile>;
  /** Those behind every handle that was lent since a blob was last made, which the blob may not hold. */
  readonly all: ReadonlySet<DiskFile>;
}

const filesByHandle = new WeakMap<object, Files>();

/** What has been lent in this turn, and is in no blob yet. */
let pending: { handle: object; isMeasured?: boolean; parts: Set<DiskFile>; all: Set<DiskFile> } | undefined;

/** The count of live handles that may be behind a blob URL. */
let urlCount = 0;

let isPaused = false;

function updateSetter(): void {
  const { handle } = keys();
  if (pending || urlCount > 0) Reflect.defineProperty(prototype(), handle, { set: setHandle, configurable: true });
  else Reflect.deleteProperty(prototype(), handle);
}

function setPending(value: typeof pending): void {
  if (value === pending) return;
  pending = value;
  updateSetter();
}

function watchFor(handle: object, files: Files): void {
  if (isPaused) return;
  if (!pending) void Promise.resolve().then(() => setPending(undefined));
  const { parts, all } = pending ?? { parts: new Set<DiskFile>(), all: new Set<DiskFile>() };
  if (pending?.handle === handle && pending.isMeasured) files.parts.forEach((file) => parts.add(file));
  files.all.forEach((file) => all.add(file));
  setPending({ handle, parts, all });
}

export function noteSizeAsked(): void {
  if (pending && !isPaused) pending.isMeasured = true;
}

/** Guards the blobs that Node goes on to make of `handle`. */
export function noteLent(handle: object, behind: ReadonlySet<DiskFile>): void {
  if (behind.size === 0) return;
  const files = { parts: behind, all: behind };
  filesByHandle.set(handle, files);
  watchFor(handle, files);
}

const urlHandles = new WeakSet<object>();
const urlRegistry = once(() => new FinalizationRegistry(() => (urlCount--, updateSetter())));

/** `createObjectURL` asks a blob for its type after its handle, which no constructor does. */
export function noteTypeAsked(): void {
  if (!pending || isPaused) return;
  const { handle } = pending;
  // The next blob is a stranger, unless a part's `toString` has asked. So it is guarded only against cloning.
  pending = { handle, parts: new Set(), all: new Set() };
  if (urlHandles.has(handle)) return;
  urlHandles.add(handle);
  urlRegistry().register(handle, undefined);
  urlCount++;
}

/** For a `job` that makes blobs of Node's for our own use. */
export function unwatched<T>(job: () => T): T {
  const wasPaused = isPaused;
  isPaused = true;
  try {
    return job();
  } finally {
    isPaused = wasPaused;
  }
}

function isInMemory(blob: Blob): boolean {
  return unwatched(() => attempt(() => readThroughHandle(blob, 0, blob.size))) !== undefined;
}

function clone(this: Blob): unknown {
  if (isInMemory(this)) return callInherited(this, keys().clone);
  throw createDOMException(
    "Node cannot clone a Blob of its own making that holds a file on disk. Clone the file, or pass this package's " +
      'Blob of the same parts to toNative().',
    'DataCloneError',
  );
}

function checkOf({ parts, all }: Files): Check {
  return (blob) => {
    for (const file of all) {
      try {
        file.check();
      } catch (error) {
        if (parts.has(file) && wasCopied(file)) return error as Error;
        // Where the blob may not hold the file, what Node can judge is left to Node.
        if ((parts.has(file) || looksUnchangedToNode(file)) && !isInMemory(blob)) return error as Error;
      }
    }
    return undefined;
  };
}

/** Node's own getters ask for the handle only to know a Blob by it. */
function attribute(key: 'size' | 'type'): PropertyDescriptor {
  function get(this: object): unknown {
    if (key === 'type') noteTypeAsked();
    else noteSizeAsked();
    return unwatched((): unknown => Reflect.get(Object.getPrototypeOf(this) as object, key, this));
  }
  return { get, configurable: true };
}

/** The setter. A blob that a message brings may get no handle at first, or get another later. */
export function setHandle(this: object, first?: object): void {
  if (!first || isPaused) return assignOver(this, keys().handle, first);
  const known = filesByHandle.get(first);
  const files = known ?? (pending && { parts: pending.parts, all: pending.all });
  if (!files) return assignOver(this, keys().handle, first);
  if (!known) setPending(undefined);
  filesByHandle.set(first, files);

  let handle = first;
  Object.defineProperty(this, keys().handle, {
    // The blob's own slices and composites are guarded in turn.
    get: () => (watchFor(handle, files), handle),
    set: (next: object) => (handle = next),
    enumerable: true,
    configurable: true,
  });
  Object.defineProperties(this, { size: attribute('size'), type: attribute('type') });
  defineMethod(this, keys().clone, clone);
  defineMethod(this, 'slice', function (this: Blob, ...args: unknown[]): unknown {
    // A slice has the same parts, though Node does not measure the blob for one.
    watchFor(handle, files);
    noteSizeAsked();
    return callInherited(this, 'slice', ...args);
  });
  limitSlices(first);
  checkBeforeReads(this as Blob, checkOf(files), unwatched);
  checkBeforeEnd(first, this as Blob, checkOf(files));
}
