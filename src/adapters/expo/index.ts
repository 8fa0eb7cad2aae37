// Expo's fetch takes our blobs as they are. Its forms and its responses' blobs are what need care.
import type { HostAdapter } from '../../bridge/adapter.js';
import type { Patches } from '../../host/patches.js';
import { isFile, ownData } from '../../file-api/blob-data.js';
import type { Blob } from '../../file-api/blob.js';
import { globalScope, hasOwn, isCallable, member, prototypeOf } from '../../platform/runtime.js';
import { findNativeClasses, type NativeBlob, nativeClasses, type NativeForm } from '../react-native/host.js';

interface FetchModule {
  readonly NativeResponse?: unknown;
  unstable_createBlobData?(bytes: Uint8Array): Promise<string>;
}

/** Expo assigns to the name of each blob that goes into a form, which throws for a File. So a stand-in goes first. */
function bridgeForms(patches: Patches): void {
  for (const method of ['append', 'set']) {
    patches.wrap(prototypeOf(patches.target.FormData), method, (call, args, form) => {
      const [name, value] = args;
      const entries = member(form, '_parts') as NativeForm['_parts'] | undefined;
      if (!entries || !isFile(value) || hasOwn(value, 'name')) return call(args);
      const standIn = {};
      const result = call([name, standIn]);
      for (const entry of entries) if (entry[1] === standIn) entry[1] = value;
      return result;
    });
  }
}

async function toStored(response: Response, made: unknown, module: FetchModule): Promise<unknown> {
  const blob = (await made) as Blob;
  if (!ownData(blob)) return blob;
  const { size } = blob;
  const data = { blobId: await module.unstable_createBlobData?.(await blob.bytes()), offset: 0, size };
  const unregistered = Object.assign(Object.create(nativeClasses().Blob.prototype) as NativeBlob, { data });
  // Slicing has React Native count the entry, and free it with the slice.
  const stored = unregistered.slice(0, size, response.headers.get('content-type') ?? '');
  stored.data.lastModified = Date.now();
  return stored;
}

/**
 * Expo puts a response's blob in the native store only while the global Blob is React Native's. It has to go on doing
 * so, or a downloaded image could have no URL. The class of its responses is not public, but each adds a listener as
 * it is made.
 */
function bridgeResponses(patches: Patches): void {
  const module = member(member(patches.target.expo, 'modules'), 'ExpoFetchModule') as FetchModule | undefined;
  if (!module || !isCallable(module.unstable_createBlobData)) return;
  const bridged = new WeakSet<object>();
  patches.wrap(prototypeOf(module.NativeResponse), 'addListener', (call, args, response) => {
    const prototype = Object.getPrototypeOf(response) as object;
    if (!bridged.has(prototype)) {
      bridged.add(prototype);
      patches.wrap(prototype, 'blob', (blob, given, self) => toStored(self as Response, blob(given), module));
    }
    return call(args);
  });
}

export const expo: HostAdapter = {
  applies: (scope) => scope === globalScope && scope.expo !== undefined && findNativeClasses(scope) !== undefined,

  install(patches) {
    if (patches.claim('expo')) for (const bridge of [bridgeForms, bridgeResponses]) bridge(patches);
    return false;
  },
};
