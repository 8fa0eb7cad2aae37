import type { HostAdapter } from '../bridge/adapter.js';
import { resolveEntry } from '../bridge/object-urls.js';
import { generateBlobURL } from '../file-api/blob-url-store.js';
import { Blob } from '../file-api/blob.js';
import { globalScope } from '../platform/runtime.js';
import { isOnDisk, isTooLargeToCopy } from './disk-file.js';

/**
 * For a host whose store takes only a copy. A bridged `fetch` reads the file instead, and so sees a change.
 * A small file is copied all the same, for what loads a URL without `fetch`, such as a worker.
 */
export const copiedBlobURLs: HostAdapter = {
  createURL(blob) {
    const isBridged = (globalScope.Blob as unknown) === Blob;
    return isBridged && isTooLargeToCopy(blob) ? generateBlobURL(globalScope) : undefined;
  },
  failsBlobRequest: (_, { url }) => isOnDisk(resolveEntry(url)?.object),
};
