import { type ByteSequence, Range } from '../../bytes/byte-sequence.js';
import { ForeignSource } from '../../bytes/foreign-source.js';
import { attach, type BlobData, isFile, ownData, ownFileData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import type { BlobLike } from '../../file-api/types.js';
import type { BlobClasses } from '../../host/adapters.js';
import { runtimeClasses } from '../../host/classes.js';
import { copyBytes } from '../../host/reading/foreign-blob-sync.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { attempt, inspect, isCallable, isObject, member, once } from '../../platform/runtime.js';
import type { HostAdapter } from '../adapter.js';
import { allowProxies } from '../identity/proxies.js';
import { hostBlobOf, hostInstance, segmentsOf, toHostParts } from './copy.js';
import { COPY_LIMIT, diskFileOf, diskFilesIn } from './disk-file.js';

// A facade is one of our blobs that inherits from a runtime's class, so a runtime that reads by public methods takes it
// with no copy. For where the runtime goes past those methods to its private slots, a facade is built on one of these:
//
//   an empty instance whose slots we answer for, if a trial has proved them
//   else a copy, if that is small and can be made at once
//   else a plain object, which throws when it is turned into a string or cloned

export interface FacadeOptions {
  /** Getters and methods in the place of the runtime's private ones. */
  readonly slots?: PropertyDescriptorMap;
  /** Told of each use of a public member. */
  readonly onUse?: (facade: object, key: PropertyKey) => void;
  /** More members for a facade that is a plain object, and the `toString` that it refuses with. */
  readonly members?: object;
  readonly refuse?: (this: BlobLike) => never;
}

/** Only for code that runs where there is a runtime. */
export const classes = (): BlobClasses => runtimeClasses() as BlobClasses;

const blobKeys = ['size', 'type', 'stream', 'textStream', 'text', 'bytes', 'arrayBuffer', copyBytes, inspect];
const fileKeys = ['name', 'lastModified', 'webkitRelativePath', inspect];

/** Each facade, and the instance of a subclass that it stands for, if that gives its content by its own methods. */
const facades = new WeakMap<object, Blob | undefined>();

function hasOwnStream(blob: BlobLike): blob is Blob {
  return !facades.has(blob) && !!ownData(blob) && member(blob, 'stream') !== member(Blob.prototype, 'stream');
}

/** Our member is looked up at each use, so that a spy on our prototype sees it. */
function forward(ours: object, key: PropertyKey, { onUse }: FacadeOptions): PropertyDescriptor {
  const { enumerable, writable } = Object.getOwnPropertyDescriptor(ours, key) ?? {};
  function get(this: object): unknown {
    onUse?.(this, key);
    return facades.get(this) ? member(facades.get(this), key) : Reflect.get(ours, key, this);
  }
  function set(this: object, value: unknown): void {
    Reflect.set(ours, key, value, this);
  }
  const { [key]: value } = {
    [key](this: object, ...args: unknown[]): unknown {
      return Reflect.apply(get.call(this) as () => unknown, facades.get(this) ?? this, args);
    },
  } as Record<PropertyKey, unknown>;
  if (writable) return { value, writable, enumerable, configurable: true };
  return { get, set: key === 'webkitRelativePath' ? set : undefined, enumerable, configurable: true };
}

/** A runtime that does not know an object for a blob would use its string form for the bytes. */
export function refuseAsText(this: BlobLike): never {
  throw new TypeError(
    `These ${this.size} bytes are not in memory, and this version of the runtime takes them here only as a copy. ` +
      'Pass on what bytes() gives, or use the File itself as a body, or in a form with no file name argument.',
  );
}

function facadeMaker(options: FacadeOptions): (blob: BlobLike, context: string) => globalThis.Blob {
  const { slots, members = {}, refuse = refuseAsText } = options;
  const own = {
    slice(this: Blob, ...args: Parameters<Blob['slice']>): globalThis.Blob {
      return make(facades.get(this)?.slice(...args) ?? Blob.prototype.slice.apply(this, args), 'Blob.slice: the slice');
    },
  };
  const prototypesWith = (more: PropertyDescriptorMap): object[] =>
    [classes().Blob, classes().File ?? classes().Blob].map((Host, isOfFile) => {
      const prototype = Object.create(Host.prototype, { ...Object.getOwnPropertyDescriptors(own), ...more }) as object;
      for (const key of blobKeys) Object.defineProperty(prototype, key, forward(Blob.prototype, key, options));
      for (const key of isOfFile ? fileKeys : []) {
        Object.defineProperty(prototype, key, forward(File.prototype, key, options));
      }
      const tag = { value: isOfFile ? 'File' : 'Blob', configurable: true };
      return Object.defineProperty(prototype, Symbol.toStringTag, tag);
    });
  const [ofInstances, ofObjects] = [slots ?? {}, Object.getOwnPropertyDescriptors(members)].map(prototypesWith);

  function baseFor(blob: BlobLike, { bytes }: BlobData): [base: object, prototypes: object[]] {
    const copy = !slots && bytes.size <= COPY_LIMIT && !hasOwnStream(blob) && attempt(() => copyInMemory(blob));
    if (copy) return [copy, ofInstances];
    const empty = hostInstance(classes(), blob, blob.type, []);
    Reflect.ownKeys(slots ?? {}).forEach((key) => Reflect.deleteProperty(empty, key));
    if (slots) return [empty, ofInstances];
    // A clone would be an empty object. A symbol stops it, and shows in the error.
    const object = { content: Symbol('a Blob that is not in memory; pass on what its bytes() gives') };
    Object.defineProperty(object, 'toString', { value: refuse, writable: true, configurable: true });
    // The runtime may look for a mark of its own before it reads by public methods.
    for (const key of Reflect.ownKeys(empty)) {
      const value = member(empty, key);
      Object.defineProperty(object, key, isObject(value) ? { get: refuse } : { value });
    }
    return [object, ofObjects];
  }

  function make(blob: BlobLike, context: string): globalThis.Blob {
    const data = toBlobData(blob, context);
    const file = isFile(blob) ? { ...ownFileData(blob), name: blob.name, lastModified: blob.lastModified } : undefined;
    const [facade, [ofBlob, ofFile]] = baseFor(blob, data);
    facades.set(facade, hasOwnStream(blob) ? blob : undefined);
    return attach(Object.setPrototypeOf(allowProxies(facade), file ? ofFile : ofBlob) as globalThis.Blob, data, file);
  }
  return make;
}

/** No upload of more would end, so such a blob is left to the copy, which refuses it at once. */
const MOST_BYTES = 2 ** 48;

/** Whether a copy would load a file from disk, or cannot be made at once. */
function needsFacade(blob: BlobLike, context: string): boolean {
  const isAsynchronous = (segment: ByteSequence): boolean =>
    segment instanceof Range &&
    segment.source instanceof ForeignSource &&
    !isCallable(member(segment.source.blob, copyBytes)) &&
    !hostBlobOf(segment, classes().Blob);
  const { bytes } = toBlobData(blob, context);
  if (bytes.size > MOST_BYTES) return false;
  return hasOwnStream(blob) || segmentsOf(bytes).some((segment) => diskFileOf(segment) ?? isAsynchronous(segment));
}

/** An adapter's `toHost`. `options` is asked at first need, so it may run a trial. */
export function withFacades(options: () => FacadeOptions): NonNullable<HostAdapter['toHost']> {
  const maker = once(() => facadeMaker(options()));
  return (blob, wanted, context, isOpening) => {
    if (wanted.Blob !== classes().Blob) return undefined;
    if (facades.has(blob)) return blob as globalThis.Blob;
    return isOpening || needsFacade(blob, context) ? maker()(blob, context) : undefined;
  };
}

/** The bytes of `blob`, for a runtime that is about to go past its methods. */
function innerBytes(blob: object): ByteSequence {
  const { bytes } = toBlobData(blob, "'this'");
  if ((facades.get(blob)?.size ?? bytes.size) === bytes.size) return bytes;
  const message = 'This Blob gives its bytes only by its own methods. Pass on what its stream() gives.';
  throw createDOMException(message, 'NotReadableError');
}

/** An instance of the runtime's that has all of `blob` in memory, even its parts that are the runtime's lazy blobs. */
export function copyInMemory(blob: BlobLike): globalThis.Blob {
  const bytes = innerBytes(blob);
  // No read would show that an empty file has grown.
  for (const file of diskFilesIn(bytes)) if (file.size === 0) file.check();
  return hostInstance(classes(), blob, blob.type, toHostParts(bytes, classes().Blob, true));
}

/** Part of the trial of a runtime's slots, whose content must not outlive its use. */
export function canHoldWeakly(): boolean {
  return !!attempt(() => new WeakRef(Blob).deref() === Blob && !new FinalizationRegistry(() => 0).unregister(Blob));
}

/**
 * Gives what goes in the slot where a runtime expects a blob's bytes. It asks several times in one call, so the content
 * is kept for as long as something uses it. The files behind it are checked each time.
 */
export function slotContent<T extends object>(fill: (bytes: ByteSequence, blob: Blob) => T): (blob: Blob) => T {
  const contents = new WeakMap<ByteSequence, WeakRef<T>>();
  return (blob) => {
    const bytes = innerBytes(blob);
    const content = contents.get(bytes)?.deref() ?? fill(bytes, blob);
    diskFilesIn(bytes).forEach((file) => file.check());
    contents.set(bytes, new WeakRef(content));
    return content;
  };
}
