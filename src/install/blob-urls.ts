import { adaptersFor } from '../bridge/adapter.js';
import type { Patches } from '../host/patches.js';
import { fetchBlobURL, toBlobRequest } from '../bridge/apis/fetch-blob-url.js';
import { addEntry, isReal, removeEntry, resolveEntry, resolveObjectURL } from '../bridge/apis/object-urls.js';
import { isBlob } from '../file-api/blob-data.js';
import type { BlobLike } from '../file-api/types.js';
import { hostValue, markAsOurs } from '../host/classes.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';

/** Puts our store behind `URL`'s two methods, and has `fetch` resolve the URLs that the host cannot. */
export function supplyBlobURLs(patches: Patches, URL: object): void {
  const { target } = patches;
  const hostCreate = hostValue(URL, 'createObjectURL');

  const methods = {
    createObjectURL(obj: unknown): unknown {
      // A MediaSource is the host's business.
      if (hostCreate && obj && !isBlob(obj)) return hostCreate.call(URL, obj);
      return addEntry(obj as BlobLike, target, 'URL.createObjectURL: argument 1 (obj)');
    },
    revokeObjectURL(url: unknown): void {
      requireArguments(arguments.length, ['url'], 'URL.revokeObjectURL');
      removeEntry(toDOMString(url, 'URL.revokeObjectURL: argument 1 (url)'), target);
    },
  };
  for (const [name, method] of Object.entries(methods)) patches.supply(URL, name, markAsOurs(method));

  patches.wrap(target, 'fetch', (call, args) => {
    const request = toBlobRequest(target, args);
    if (!request) return call(args);
    const entry = resolveEntry(request.url);
    const hostFails = adaptersFor(target).some((adapter) => adapter.failsBlobRequest?.(target, request));
    if (!hostFails && (!entry || isReal(entry))) return call(args);
    return fetchBlobURL(target, resolveObjectURL(request.url), request);
  });
}
