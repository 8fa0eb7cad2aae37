import { type ByteSequence, Range, slice } from '../../bytes/byte-sequence.js';
import { ForeignSource } from '../../bytes/foreign-source.js';
import { allocateResult, readAllSync } from '../../bytes/sequence-reader.js';
import { attach, type BlobData, isFile, ownData, ownFileData, toBlobData, unwrap } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import type { BlobLike } from '../../file-api/types.js';
import type { BlobClasses } from '../../host/adapters.js';
import { copyBytes } from '../../host/reading/foreign-blob-sync.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { inspect, isCallable, member } from '../../platform/runtime.js';
import { hostBlobOf, segmentsOf } from './copy.js';
import { type DiskFile, diskFileOf, diskFilesIn } from './disk-file.js';

// A facade is one of our blobs that inherits from a runtime's class. A runtime whose fetch reads by public methods
// then takes it with no copy. Its adapter adds members for what the runtime reads in other ways.

const blobKeys = ['size', 'type', 'stream', 'textStream', 'text', 'bytes', 'arrayBuffer', copyBytes, inspect];
const fileKeys = ['name', 'lastModified', 'webkitRelativePath', inspect];

const facades = new WeakSet<object>();

/** For a facade of a subclass's instance, which may keep its content elsewhere and give it by its own methods. */
const delegates = new WeakMap<object, Blob>();

function hasOwnStream(blob: BlobLike): blob is Blob {
  return ownData(blob) !== undefined && member(blob, 'stream') !== member(Blob.prototype, 'stream');
}

/** Our member is looked up at each use, so that a spy on our prototype sees it. */
export function forwarded(facade: object, ours: object, key: PropertyKey): unknown {
  const delegate = delegates.get(facade);
  return delegate ? member(delegate, key) : Reflect.get(ours, key, facade);
}

function forward(ours: object, key: PropertyKey): PropertyDescriptor {
  const { enumerable, writable } = Object.getOwnPropertyDescriptor(ours, key) ?? {};
  function get(this: object): unknown {
    return forwarded(this, ours, key);
  }
  function set(this: object, value: unknown): void {
    Reflect.set(ours, key, value, this);
  }
  const { [key]: value } = {
    [key](this: object, ...args: unknown[]): unknown {
      return Reflect.apply(get.call(this) as () => unknown, delegates.get(this) ?? this, args);
    },
  } as Record<PropertyKey, unknown>;
  if (writable) return { value, writable, enumerable, configurable: true };
  return { get, set: key === 'webkitRelativePath' ? set : undefined, enumerable, configurable: true };
}

/** Makes `object` the facade of `blob`. */
export type Dress = (object: object, blob: BlobLike, context: string) => globalThis.Blob;

/** `make` gives the facade of a slice. */
export function facadeKind(classes: BlobClasses, members: object, make: (slice: Blob) => globalThis.Blob): Dress {
  const shared = {
    slice(this: Blob, ...args: Parameters<Blob['slice']>): globalThis.Blob {
      return make(delegates.get(this)?.slice(...args) ?? Blob.prototype.slice.apply(this, args));
    },
  };
  const derive = (Host: { prototype: object }, tag: string): object => {
    const prototype = Object.create(Host.prototype, Object.getOwnPropertyDescriptors(shared)) as object;
    for (const key of blobKeys) Object.defineProperty(prototype, key, forward(Blob.prototype, key));
    Object.defineProperty(prototype, Symbol.toStringTag, { value: tag, configurable: true });
    return Object.defineProperties(prototype, Object.getOwnPropertyDescriptors(members));
  };
  const [ofBlob, ofFile] = [derive(classes.Blob, 'Blob'), derive(classes.File ?? classes.Blob, 'File')];
  for (const key of fileKeys) Object.defineProperty(ofFile, key, forward(File.prototype, key));

  return (object, blob, context) => {
    const file = isFile(blob) ? { ...ownFileData(blob), name: blob.name, lastModified: blob.lastModified } : undefined;
    if (hasOwnStream(blob) && !facades.has(blob)) delegates.set(object, blob);
    // A Proxy around one of the runtime's own blobs works, so this has to.
    Object.defineProperty(object, unwrap, { value: () => object, configurable: true });
    facades.add(Object.setPrototypeOf(object, file ? ofFile : ofBlob) as object);
    return attach(object as globalThis.Blob, toBlobData(blob, context), file);
  };
}

export function isFacade(blob: BlobLike): boolean {
  return facades.has(blob);
}

/** No upload of more would end, so such a blob is left to the copy, which refuses it at once. */
const MOST_BYTES = 2 ** 48;

/** Whether a copy would load a file from disk, or cannot be made at once. */
export function needsFacade(blob: BlobLike, classes: BlobClasses, context: string): boolean {
  const isAsynchronous = (segment: ByteSequence): boolean =>
    segment instanceof Range &&
    segment.source instanceof ForeignSource &&
    !isCallable(member(segment.source.blob, copyBytes)) &&
    !hostBlobOf(segment, classes.Blob);
  const { bytes } = toBlobData(blob, context);
  if (bytes.size > MOST_BYTES) return false;
  const segments = segmentsOf(bytes);
  return hasOwnStream(blob) || segments.some((segment) => diskFileOf(segment) ?? isAsynchronous(segment));
}

/** An instance of `classes` with all that `blob` has but its bytes, and without the runtime's own `slot` for them. */
export function emptyInstance(blob: BlobLike, classes: BlobClasses, slot: symbol): object {
  const { type } = blob;
  const instance =
    isFile(blob) && classes.File
      ? new classes.File([], blob.name, { type, lastModified: blob.lastModified })
      : new classes.Blob([], { type });
  Reflect.deleteProperty(instance, slot);
  return instance;
}

/** The state of `blob`, for a runtime that is about to pass by its methods. */
export function innerData(blob: object): BlobData {
  const data = toBlobData(blob, "'this'");
  if ((delegates.get(blob)?.size ?? data.bytes.size) === data.bytes.size) return data;
  const message = 'This Blob gives its bytes only by its own methods. Pass on what its stream() gives.';
  throw createDOMException(message, 'NotReadableError');
}

/**
 * A getter for the slot in which a runtime expects the bytes. It is asked several times in one call, so the content
 * is kept for as long as something uses it. The files behind it are checked each time, and `onLend` is told of them.
 */
export function slotGetter(
  fill: (bytes: ByteSequence) => object,
  onLend?: (content: object, files: ReadonlySet<DiskFile>) => void,
): (this: object) => object | undefined {
  const contents = new WeakMap<BlobData, WeakRef<object>>();
  return function () {
    if (!ownData(this)) return undefined;
    const data = innerData(this);
    const content = contents.get(data)?.deref() ?? fill(data.bytes);
    const files = diskFilesIn(data.bytes);
    files.forEach((file) => file.check());
    contents.set(data, new WeakRef(content));
    onLend?.(content, files);
    return content;
  };
}

const PIECE = 2 ** 24;

/** An instance of `HostBlob` that has all of `bytes` in memory, even those of the host's own lazy blobs. */
export function loaded(bytes: ByteSequence, HostBlob: typeof globalThis.Blob): globalThis.Blob {
  // Untouched memory costs nothing, so this refuses at once what would otherwise exhaust the machine.
  if (bytes.size > 2 ** 32) allocateResult(bytes.size);
  const pieces = [];
  for (let start = 0; start === 0 || start < bytes.size; start += PIECE) {
    pieces.push(new HostBlob([readAllSync(slice(bytes, start, Math.min(start + PIECE, bytes.size)))]));
  }
  return new HostBlob(pieces);
}
