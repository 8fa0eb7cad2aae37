// Expo's fetch takes our blobs as they are. Its forms and its responses' blobs are what need care.
import type { HostAdapter } from '../../bridge/adapter.js';
import { isFile, ownData } from '../../file-api/blob-data.js';
import type { Blob } from '../../file-api/blob.js';
import type { Around } from '../../host/patches.js';
import { globalScope, hasOwn, prototypeOf } from '../../platform/runtime.js';
import { findNativeClasses, type NativeBlob, nativeClasses, showsHandle } from '../react-native/privates.js';
import { findResponseClasses, type Store } from './privates.js';

/** Expo assigns to the name of each blob that goes into a form, which throws for a File unless it has a setter. */
const keepingName: Around = (call, args) => {
  const [, file] = args;
  if (!isFile(file) || hasOwn(file, 'name')) return call(args);
  const { name } = file;
  Reflect.defineProperty(file, 'name', { get: () => name, set: () => undefined, configurable: true });
  try {
    return call(args);
  } finally {
    Reflect.deleteProperty(file, 'name');
  }
};

/** Expo stores a response's blob only while the global Blob is React Native's. If not stored, an image has no URL. */
async function toStored(response: Response, made: unknown, store: Store): Promise<unknown> {
  const blob = (await made) as Blob;
  if (!ownData(blob)) return blob;
  const { size } = blob;
  const data = { blobId: await store(await blob.bytes()), offset: 0, size };
  const unregistered = Object.assign(Object.create(nativeClasses().Blob.prototype) as NativeBlob, { data });
  // Slicing has React Native count the entry, and free it with the slice.
  const stored = unregistered.slice(0, size, response.headers.get('content-type') ?? '');
  stored.data.lastModified = Date.now();
  return stored;
}

export const expo: HostAdapter = {
  applies: (scope) => scope === globalScope && scope.expo !== undefined && !!findNativeClasses() && showsHandle(),

  install(patches) {
    if (!patches.claim('expo')) return false;
    for (const method of ['append', 'set']) patches.wrap(prototypeOf(patches.target.FormData), method, keepingName);
    findResponseClasses(patches, (prototype, store) => {
      patches.wrap(prototype, 'blob', (call, args, self) => toStored(self as Response, call(args), store));
    });
    return false;
  },
};
