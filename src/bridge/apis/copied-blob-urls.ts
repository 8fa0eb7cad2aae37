import { Blob } from '../../file-api/blob.js';
import { attempt, globalScope } from '../../platform/runtime.js';
import type { HostAdapter } from '../adapter.js';
import { diskFilesOf, isTooLargeToCopy } from '../to-host/disk-file.js';
import { resolveEntry } from './object-urls.js';

type URLMembers = Required<Pick<HostAdapter, 'createURL' | 'failsBlobURL'>>;

/**
 * For a host whose store takes only a copy. Where `fetch` is bridged, it serves a large file from the disk, under a URL
 * from `generateURL`. A small one is left to the host, and so to its workers too, unless it has changed.
 */
export function copiedBlobURLs(generateURL: () => string): URLMembers {
  return {
    createURL: (blob) => ((globalScope.Blob as unknown) === Blob && isTooLargeToCopy(blob) ? generateURL() : undefined),

    failsBlobURL(url) {
      const blob = resolveEntry(url)?.object;
      return isTooLargeToCopy(blob) || !attempt(() => diskFilesOf(blob).every((file) => (file.check(), true)));
    },
  };
}
