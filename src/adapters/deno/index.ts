import type { HostAdapter } from '../../bridge/adapter.js';
import { copiedBlobURLs } from '../../bridge/apis/copied-blob-urls.js';
import { inMessage } from '../../bridge/apis/messages.js';
import { wrapAPI } from '../../bridge/apis/wrapper.js';
import { emptyInstance, facadeKind, isFacade, loaded, needsFacade, slotGetter } from '../../bridge/to-host/facade.js';
import { generateBlobURL } from '../../file-api/blob-url-store.js';
import type { BlobLike } from '../../file-api/types.js';
import type { BlobClasses } from '../../host/adapters.js';
import { runtimeClasses } from '../../host/classes.js';
import type { Patches } from '../../host/patches.js';
import { readInWorker } from '../../host/reading/in-worker.js';
import { builtin } from '../../platform/node-builtins.js';
import { globalScope, member, once } from '../../platform/runtime.js';

// Deno reads a blob, even as a part of another, by its public methods. Only its blob URLs and clones ask for the
// internal list of parts, and those have to be in memory.

const classes = (): BlobClasses => runtimeClasses() as BlobClasses;

const makeFacade = once(() => {
  const symbols = Object.getOwnPropertySymbols(new (classes().Blob)([]));
  const [parts, size] = ['Parts', 'Size'].map((name) => symbols.find((key) => key.description === name));
  if (!parts || !size) return undefined;

  const get = slotGetter((bytes) => member(loaded(bytes, classes().Blob), parts) as object);
  const make = (blob: BlobLike, context = 'Blob.slice: the slice'): Blob =>
    dress(Object.assign(emptyInstance(blob, classes(), parts), { [size]: blob.size }), blob, context);
  const dress = facadeKind(classes(), Object.defineProperty({}, parts, { get }), make);
  return make;
});

/** Deno's `node:worker_threads` sends its messages past the web's classes. */
function bridgeWorkerThreads(patches: Patches): void {
  const threads = builtin('worker_threads') ?? {};
  wrapAPI(patches, threads, 'Worker#postMessage', inMessage, classes());
  wrapAPI(patches, member(threads, 'parentPort') ?? {}, 'postMessage', inMessage, classes());
}

export const deno: HostAdapter = {
  ...copiedBlobURLs(() => generateBlobURL(globalScope)),
  applies: () => globalScope.Deno !== undefined && classes() !== undefined,
  readSync: (blob, start, end) => (globalScope.Deno ? readInWorker(blob, start, end) : undefined),
  bridge: bridgeWorkerThreads,

  toHost(blob, wanted, context, isOpening) {
    if (wanted.Blob !== classes().Blob) return undefined;
    if (isFacade(blob)) return blob as Blob;
    return isOpening || needsFacade(blob, wanted, context) ? makeFacade()?.(blob, context) : undefined;
  },
};
