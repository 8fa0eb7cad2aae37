// React Native tests for its own Blob with `instanceof`, and its fetch tests for the global one by the prototype
// chain. Older Hermes ignores Symbol.hasInstance, so only one prototype can pass both: React Native's own. It is made
// to serve two kinds of instance, those in the native store and those with our state.
import { allowProxies } from '../../bridge/identity/proxies.js';
import type { Patches } from '../../host/patches.js';
import { attach, type BlobData, foreignData, ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';
import { getStream, getTextStream } from '../../file-api/get-stream.js';
import { copyBytes } from '../../host/reading/foreign-blob-sync.js';
import { assignOver } from '../../platform/runtime.js';
import { isNativeBlob, type NativeBlob, type NativeClasses, PRIVATE_NAMES } from './privates.js';
import { readBuffer, readText } from './reading.js';
import { cannotStore, closeNativeCopy, nativeCopyOf } from './store.js';

interface Accessor {
  get(this: unknown): unknown;
}

const descriptorOf = (holder: object, key: PropertyKey): Accessor =>
  Object.getOwnPropertyDescriptor(holder, key) as Accessor;

function failAsClosed(): never {
  throw new Error('The Blob has been closed.');
}

const closed: BlobData = {
  get bytes() {
    return failAsClosed();
  },
  get type() {
    return failAsClosed();
  },
};

const bytesOf = (blob: NativeBlob): BlobData['bytes'] => foreignData(blob, `The Blob ${blob.data.blobId}`).bytes;

const nativeReading = {
  text: readText,
  arrayBuffer: readBuffer,
  bytes: (blob: NativeBlob) => readBuffer(blob).then((buffer) => new Uint8Array(buffer)),
  stream: (blob: NativeBlob) => getStream(bytesOf(blob)),
  textStream: (blob: NativeBlob) => getTextStream(bytesOf(blob)),
};

/** Our instances get `own`. The others get what `prototype` has there now. */
function shareAccessor(patches: Patches, prototype: object, key: string, own: Accessor): void {
  const hosts = descriptorOf(prototype, key);
  const get = function (this: unknown): unknown {
    return (ownData(this) ? own : hosts).get.call(this);
  };
  patches.define(prototype, key, { ...hosts, get: Object.defineProperty(get, 'name', { value: `get ${key}` }) });
}

/** What React Native and the libraries written for it hand to the native side. Ours make theirs on demand. */
function shareHandles(patches: Patches, prototype: NativeBlob): void {
  const context = 'Blob.data: the Blob';
  const wayRound = 'Pass on its bytes(), or a data URL from FileReader.';
  shareAccessor(patches, prototype, 'data', {
    get() {
      return nativeCopyOf(this, context)?.data ?? cannotStore(context, wayRound);
    },
  });
  patches.define(prototype, PRIVATE_NAMES.handle, {
    get(this: unknown) {
      const data = ownData(this);
      return data === closed ? null : data && nativeCopyOf(this, context)?.data;
    },
    set(this: object, value: unknown) {
      assignOver(this, PRIVATE_NAMES.handle, value);
    },
  });
}

export function sharePrototypes(patches: Patches, classes: NativeClasses): void {
  const [blobs, files] = [classes.Blob.prototype, classes.File.prototype];
  const { slice, close } = blobs;
  for (const key of ['size', 'type']) shareAccessor(patches, blobs, key, descriptorOf(Blob.prototype, key));
  for (const key of ['name', 'lastModified']) shareAccessor(patches, files, key, descriptorOf(File.prototype, key));
  shareHandles(patches, blobs);

  const methods: Record<string, unknown> = {
    slice(this: NativeBlob, ...args: Parameters<NativeBlob['slice']>): unknown {
      if (!ownData(this)) return slice.apply(this, args);
      return allowProxies(Object.setPrototypeOf(Blob.prototype.slice.apply(this, args), blobs) as object);
    },
    close(this: NativeBlob): void {
      const data = ownData(this);
      if (!data) return close.call(this);
      if (data === closed) failAsClosed();
      closeNativeCopy(this);
      attach(this, closed);
    },
  };
  for (const name of Object.keys(nativeReading) as (keyof typeof nativeReading)[]) {
    Object.assign(methods, {
      [name](this: unknown): unknown {
        return isNativeBlob(this) ? nativeReading[name](this) : (Blob.prototype[name] as () => unknown).call(this);
      },
    });
  }
  // Nothing is enumerable, or it would go along when a blob is handed to a native module.
  for (const [name, method] of Object.entries(methods)) patches.set(blobs, name, method, false);

  const relativePath = descriptorOf(File.prototype, 'webkitRelativePath');
  patches.define(files, 'webkitRelativePath', {
    ...relativePath,
    enumerable: false,
    get(this: unknown) {
      return isNativeBlob(this) ? '' : relativePath.get.call(this);
    },
  });
  patches.define(blobs, copyBytes, descriptorOf(Blob.prototype, copyBytes));
  patches.define(blobs, Symbol.toStringTag, { value: 'Blob' });
  patches.define(files, Symbol.toStringTag, { value: 'File' });
  // The ponyfill's instances pass both tests too.
  patches.setPrototype(Blob.prototype, blobs);
}
