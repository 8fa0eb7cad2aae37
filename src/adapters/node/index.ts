import type { HostAdapter } from '../../bridge/adapter.js';
import { joinChains, noteWhatIsLoaded } from '../../bridge/identity/chains.js';
import { isFacade, needsFacade } from '../../bridge/to-host/facade.js';
import { ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { BlobClasses } from '../../host/adapters.js';
import { isBlobOf } from '../../host/brands.js';
import type { Patches } from '../../host/patches.js';
import { builtin } from '../../platform/node-builtins.js';
import { assignOver, globalScope } from '../../platform/runtime.js';
import { setHandle } from './derived-blobs.js';
import { encodeDiskForms } from './eager-forms.js';
import { getHandle, makeFacade } from './facade.js';
import { internalKeys, readThroughHandle } from './handle.js';
import { keepLazyEntries } from './lazy-entries.js';
import { bridgeMultipartParser } from './multipart-parser.js';

function runtimeClasses(): BlobClasses | undefined {
  return builtin('buffer') as BlobClasses | undefined;
}

function getLength(this: object): number | undefined {
  return ownData(this)?.bytes.size;
}

/** Node's own constructors, which no patch of a global reaches, then take our blobs as parts. */
function lendHandles(patches: Patches): void {
  const keys = internalKeys();
  if (!keys) return;
  // Node's blobs inherit these accessors, and have to be able to assign over them.
  patches.define(Blob.prototype, keys.handle, { get: getHandle, set: setHandle });
  // Node's own slice() aborts the process on a blob with a handle and no length.
  patches.define(Blob.prototype, keys.length, {
    get: getLength,
    set(this: object, value: unknown) {
      assignOver(this, keys.length, value);
    },
  });
}

/** Node, and as far as they have its modules, Bun and Deno. It applies under a test DOM too. */
export const node: HostAdapter = {
  applies: () => runtimeClasses() !== undefined,
  classesOf: (_, group) => (group === 'runtime' ? runtimeClasses() : undefined),

  readSync(blob, start, end) {
    const NodeBlob = runtimeClasses()?.Blob;
    return NodeBlob && isBlobOf(NodeBlob, blob) ? readThroughHandle(blob as globalThis.Blob, start, end) : undefined;
  },

  toHost(blob, classes, context, isOpening) {
    if (classes.Blob !== runtimeClasses()?.Blob || !internalKeys()) return undefined;
    if (isFacade(blob)) return blob as globalThis.Blob;
    return isOpening || needsFacade(blob, classes, context) ? makeFacade(blob, context) : undefined;
  },

  resolveURL(url) {
    // Node ignores a query, and Deno has the function but no store behind it.
    const blob = url.includes('?') || globalScope.Deno ? undefined : builtin('buffer')?.resolveObjectURL(url);
    return blob ?? (url.startsWith('blob:nodedata:') ? null : undefined);
  },

  install(_, force) {
    if (force) noteWhatIsLoaded();
    return false;
  },

  bridge(patches) {
    bridgeMultipartParser(patches);
    lendHandles(patches);
    keepLazyEntries(patches);
    encodeDiskForms(patches);
    joinChains(patches);
  },
};
