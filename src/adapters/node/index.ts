import type { HostAdapter } from '../../bridge/adapter.js';
import { joinChains, noteWhatIsLoaded } from '../../bridge/identity/chains.js';
import { isBlobOf } from '../../host/brands.js';
import { runtimeClasses } from '../../host/classes.js';
import { isUndiciLoaded } from '../undici/privates.js';
import { classesOf } from './api-classes.js';
import { createURL, failsBlobURL, resolveURL, streamOf } from './blob-urls.js';
import { encodeDiskForms } from './eager-forms.js';
import { answerForOurBlobs, toFacade } from './facade.js';
import { keepLazyEntries } from './lazy-entries.js';
import { bridgeMultipartParser } from './multipart-parser.js';
import { readThroughHandle } from './privates.js';
import { isNodeItself } from './versions.js';

/** Node, and other runtimes as far as they have its modules. It applies under a test DOM too. */
export const node: HostAdapter = {
  applies: () => runtimeClasses() !== undefined,
  classesOf,
  createURL,
  resolveURL,
  failsBlobURL,
  streamOf,

  readerFor(blob) {
    const NodeBlob = runtimeClasses()?.Blob;
    if (!NodeBlob || !isBlobOf(NodeBlob, blob)) return undefined;
    return { read: (start, end) => readThroughHandle(blob as globalThis.Blob, start, end) };
  },

  toHost: (...args) => (isNodeItself() ? toFacade(...args) : undefined),

  install(_, force) {
    if (force) noteWhatIsLoaded(isUndiciLoaded());
    return false;
  },

  bridge(patches) {
    bridgeMultipartParser(patches);
    if (isNodeItself()) for (const step of [answerForOurBlobs, keepLazyEntries, encodeDiskForms]) step(patches);
    joinChains(patches);
  },
};
