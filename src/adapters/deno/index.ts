import type { HostAdapter } from '../../bridge/adapter.js';
import { copiedBlobURLs } from '../../bridge/apis/copied-blob-urls.js';
import { inMessage } from '../../bridge/apis/messages.js';
import { wrapAPI } from '../../bridge/apis/wrapper.js';
import { classes, withFacades } from '../../bridge/to-host/facade.js';
import { generateBlobURL } from '../../file-api/blob-url-store.js';
import type { Patches } from '../../host/patches.js';
import { readerInWorker } from '../../host/reading/in-worker.js';
import { builtin, isDeno } from '../../platform/node-builtins.js';
import { globalScope, member } from '../../platform/runtime.js';
import { provenSlots } from './privates.js';

/** Deno's `node:worker_threads` sends its messages past the web's classes. */
function bridgeWorkerThreads(patches: Patches): void {
  const threads = builtin('worker_threads') ?? {};
  wrapAPI(patches, threads, 'Worker#postMessage', inMessage, classes());
  wrapAPI(patches, member(threads, 'parentPort') ?? {}, 'postMessage', inMessage, classes());
}

export const deno: HostAdapter = {
  ...copiedBlobURLs(() => generateBlobURL(globalScope)),
  applies: () => isDeno && classes() !== undefined,
  readerFor: (blob) => (isDeno ? readerInWorker(blob) : undefined),
  toHost: withFacades(() => ({ slots: provenSlots() })),
  bridge: bridgeWorkerThreads,
};
