// The global Blob and File: our constructors over React Native's prototypes. prototypes.ts says why.
import { allowProxies } from '../../bridge/identity/proxies.js';
import { segmentsOf } from '../../bridge/to-host/copy.js';
import { type ByteSequence, concatenate, Kind } from '../../bytes/byte-sequence.js';
import { type BlobData, foreignData, ownData, ownFileData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import { createInstance } from '../../file-api/instances.js';
import type { Patches } from '../../host/patches.js';
import { markAsOurs } from '../../host/replaced.js';
import { inherits } from '../../platform/runtime.js';
import type { NativeClasses } from './privates.js';
import { slicerOf, storeBlob } from './store.js';

type Class = new (...args: never[]) => object;

const held = new WeakSet<ByteSequence>();

/** The same bytes, through slices of its own. A Blob has to outlast the closing of those that it was made of. */
function hold(bytes: ByteSequence): ByteSequence {
  const holdOne = (segment: ByteSequence): ByteSequence => {
    const slice = !held.has(segment) && slicerOf(segment)?.();
    if (!slice) return segment;
    const own = foreignData(slice, 'A part').bytes;
    held.add(own);
    return own;
  };
  return concatenate(segmentsOf(bytes).map(holdOne));
}

/** Makes `instance` the blob that `made` is. */
function become(instance: object, made: object, context: string): void {
  const { bytes, type } = ownData(made) as BlobData;
  const isExternal = bytes.kind === Kind.external;
  // What is made of native blobs stays native, where it can.
  const native = isExternal && storeBlob(made, context);
  if (native) return void Object.assign(instance, { data: native.data });
  const data = { bytes: isExternal ? hold(bytes) : bytes, type };
  createInstance(allowProxies(instance), { data, file: ownFileData(made) });
}

function classOver(Ours: Class, prototype: object): object {
  const { name, length } = Ours;
  // A function and not a class, since a subclass that was compiled to ES5 calls it on an object of its own.
  function Interface(this: object, ...args: never[]): void {
    if (!inherits(Interface, this)) throw new TypeError(`${name} constructor: 'new' is required.`);
    become(this, new Ours(...args), `${name} constructor: a part`);
  }
  return Object.defineProperties(markAsOurs(Interface), {
    name: { value: name },
    length: { value: length },
    prototype: { value: prototype, writable: false },
  });
}

export function supplyClasses(patches: Patches, classes: NativeClasses, replacesBlob: boolean): void {
  const SharedBlob = classOver(Blob, classes.Blob.prototype);
  const SharedFile = Object.setPrototypeOf(classOver(File, classes.File.prototype), SharedBlob) as object;
  // The ponyfill's Files cannot have both Files' prototypes in their chain.
  Object.defineProperty(SharedFile, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return inherits(this, value) || (this === SharedFile && ownFileData(value) !== undefined);
    },
  });
  patches.set(classes.Blob.prototype, 'constructor', SharedBlob);
  patches.set(classes.File.prototype, 'constructor', SharedFile);
  if (replacesBlob) patches.supply(patches.target, 'Blob', SharedBlob);
  patches.supply(patches.target, 'File', SharedFile);
}
