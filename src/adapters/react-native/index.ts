import type { HostAdapter } from '../../bridge/adapter.js';
import { allowProxies, unwrapReaders } from '../../bridge/identity/proxies.js';
import { unwrap } from '../../file-api/blob-data.js';
import { FileList } from '../../file-api/file-list.js';
import { FileReaderSync } from '../../file-api/file-reader-sync.js';
import { FileReader } from '../../file-api/file-reader.js';
import { ProgressEvent } from '../../file-api/progress-event.js';
import type { Patches } from '../../host/patches.js';
import { hostValue, isOurs } from '../../host/replaced.js';
import { globalScope, isCallable } from '../../platform/runtime.js';
import { supplyClasses } from './classes.js';
import { bridgeFileNames } from './forms.js';
import { findNativeClasses, isNativeBlob, nativeClasses, showsHandle } from './privates.js';
import { sharePrototypes } from './prototypes.js';
import { readerFor } from './reading.js';
import { bridgeRequests } from './requests.js';
import { bridgeSockets } from './sockets.js';
import { cannotStore, storeBlob } from './store.js';
import { bridgeURLs, createNativeURL } from './urls.js';

function readerIn(wrapper: unknown): unknown {
  const reveal: unknown = Object.getOwnPropertyDescriptor(wrapper ?? {}, unwrap)?.value;
  return isCallable(reveal) ? reveal() : undefined;
}

function supplyInterfaces(patches: Patches): void {
  const { target } = patches;
  // A reader that was made earlier stays a FileReader.
  const readers = hostValue(target, 'FileReader')?.prototype;
  if (readers && Object.getPrototypeOf(readers) === Object.getPrototypeOf(FileReader.prototype)) {
    patches.setPrototype(readers, FileReader.prototype);
  }
  patches.supply(target, 'FileReader', FileReader);
  // React Native's works behind a Proxy.
  patches.wrap(target, 'FileReader', (construct, args) => allowProxies(construct(args) as object));
  unwrapReaders(patches, readerIn);

  patches.supply(target, 'FileList', FileList, false);
  patches.supply(target, 'FileReaderSync', FileReaderSync, false);
  if (!target.ProgressEvent) patches.set(target, 'ProgressEvent', ProgressEvent, false);
}

const UNKNOWN_VERSION =
  "file-api-polyfill does not know this version of React Native's Blob, and has installed nothing. " +
  'Its exports, such as readAsArrayBuffer and toNative, still work.';

let urlCount = 0;

/** React Native's Blob is a handle to bytes on the native side. Only text gets in, and only its reader reads it. */
export const reactNative: HostAdapter = {
  applies: (scope) => scope === globalScope && findNativeClasses() !== undefined,

  readerFor: (value) => (isNativeBlob(value) ? readerFor(value) : undefined),

  toHost(blob, _, context) {
    const wayRound = "Import 'file-api-polyfill/polyfill' and send the Blob itself, or pass on its bytes().";
    return (storeBlob(blob, context) ?? cannotStore(context, wayRound)) as unknown as Blob;
  },

  // The native side ignores the last parameter. It makes each URL a new one, to be revoked on its own.
  createURL: (blob, context) => `${createNativeURL(blob, context)}&n=${++urlCount}`,

  install(patches, force) {
    const { target } = patches;
    // The work is done already, perhaps by another copy of this package.
    if (isOurs(target.File)) return true;
    if (!showsHandle()) {
      target.console?.warn(UNKNOWN_VERSION);
      return true;
    }
    const classes = nativeClasses();
    sharePrototypes(patches, classes);
    supplyClasses(patches, classes, force || (target.Blob as unknown) === classes.Blob);
    supplyInterfaces(patches);
    for (const bridge of [bridgeRequests, bridgeFileNames, bridgeSockets, bridgeURLs]) bridge(patches);
    return true;
  },
};
