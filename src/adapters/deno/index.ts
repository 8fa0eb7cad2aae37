import type { HostAdapter } from '../../bridge/adapter.js';
import type { Patches } from '../../host/patches.js';
import type { API } from '../../bridge/apis/wrapper.js';
import { inMessage } from '../../bridge/apis/messages.js';
import { needsConversion, convertFor } from '../../bridge/to-host/convert.js';
import { generateBlobURL } from '../../file-api/blob-url-store.js';
import type { BlobLike } from '../../file-api/types.js';
import { type BlobClasses, runtimeClasses } from '../../host/classes.js';
import { builtin } from '../../platform/node-builtins.js';
import { globalScope, member, once } from '../../platform/runtime.js';
import { readInWorker } from '../../host/reading/in-worker.js';
import { copiedBlobURLs } from '../copied-blob-urls.js';
import { emptyInstance, facadeKind, isFacade, loaded, needsFacade, slotGetter } from '../../bridge/to-host/facade.js';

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
  const border: API = {
    isRefused: (value) => needsConversion(value, classes()),
    toHost: (value) => convertFor(value, classes(), 'postMessage'),
  };
  const { Worker, parentPort } = builtin('worker_threads') ?? {};
  for (const holder of [Worker?.prototype, parentPort ?? undefined]) {
    patches.wrap(holder, 'postMessage', (call, args) => inMessage(call, args, border));
  }
}

export const deno: HostAdapter = {
  ...copiedBlobURLs(() => generateBlobURL(globalScope)),
  applies: () => globalScope.Deno !== undefined && classes() !== undefined,
  readSync: (blob, start, end) => (globalScope.Deno ? readInWorker(blob, start, end) : undefined),
  represent: (file, context) => makeFacade()?.(file, context),
  bridge: bridgeWorkerThreads,

  make(blob, wanted, context) {
    if (wanted.Blob !== classes().Blob) return undefined;
    if (isFacade(blob)) return blob as Blob;
    return needsFacade(blob, wanted, context) ? makeFacade()?.(blob, context) : undefined;
  },
};
