import type { HostAdapter } from '../../bridge/adapter.js';
import { attempt, isCallable } from '../../platform/runtime.js';
import { prefixedIn, supplyBlobConstructor } from './blob-builder.js';
import { supplyFileConstructor } from './file-constructor.js';
import { mendSlice } from './slice.js';
import { guardUploads } from './uploads.js';

/**
 * Browsers from before ES2015. They have real blobs, which scripts cannot fully construct, and `instanceof` cannot be
 * taught there. So what is missing is built over the host's own blobs and prototypes.
 */
export const oldBrowsers: HostAdapter = {
  applies: (scope) => scope.document !== undefined && isCallable(scope.Blob) && isCallable(scope.File),

  install(patches) {
    const target = patches.target as typeof globalThis;
    const canMakeBlob = (): unknown => attempt(() => new target.Blob([]));
    if (attempt(() => new target.File([], 'name'))) return false;

    const prefixed = prefixedIn(patches.target);
    if (canMakeBlob()) {
      mendSlice(patches, target.Blob);
    } else if (prefixed) {
      supplyBlobConstructor(patches, prefixed);
      guardUploads(patches);
    }
    if (canMakeBlob()) supplyFileConstructor(patches, target.Blob);
    return false;
  },
};
