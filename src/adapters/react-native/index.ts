import type { HostAdapter } from '../../bridge/adapter.js';
import { FileList } from '../../file-api/file-list.js';
import { FileReaderSync } from '../../file-api/file-reader-sync.js';
import { ProgressEvent } from '../../file-api/progress-event.js';
import type { Patches } from '../../host/patches.js';
import { isOurs } from '../../host/replaced.js';
import { globalScope } from '../../platform/runtime.js';
import { supplyClasses } from './classes.js';
import { bridgeFileNames } from './forms.js';
import { findNativeClasses, isNativeBlob, nativeClasses } from './host.js';
import { sharePrototypes } from './prototypes.js';
import { supplyReader } from './readers.js';
import { readerFor } from './reading.js';
import { bridgeRequests } from './requests.js';
import { bridgeSockets } from './sockets.js';
import { cannotStore, storeBlob } from './store.js';
import { bridgeURLs, createNativeURL } from './urls.js';

function supplyInterfaces(patches: Patches): void {
  const { target } = patches;
  supplyReader(patches);
  patches.supply(target, 'FileList', FileList, false);
  patches.supply(target, 'FileReaderSync', FileReaderSync, false);
  if (!target.ProgressEvent) patches.set(target, 'ProgressEvent', ProgressEvent, false);
}

let urlCount = 0;

/** React Native's Blob is a handle to bytes on the native side. Only text gets in, and only its reader reads it. */
export const reactNative: HostAdapter = {
  applies: (scope) => scope === globalScope && findNativeClasses(scope) !== undefined,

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
    const classes = nativeClasses();
    sharePrototypes(patches, classes);
    supplyClasses(patches, classes, force || (target.Blob as unknown) === classes.Blob);
    supplyInterfaces(patches);
    for (const bridge of [bridgeRequests, bridgeFileNames, bridgeSockets, bridgeURLs]) bridge(patches);
    return true;
  },
};
