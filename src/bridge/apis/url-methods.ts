import { isBlob } from '../../file-api/blob-data.js';
import type { BlobLike } from '../../file-api/types.js';
import type { Patches } from '../../host/patches.js';
import { hostValue, markAsOurs } from '../../host/replaced.js';
import { attempt } from '../../platform/runtime.js';
import { requireArguments, toDOMString } from '../../webidl/conversions.js';
import { rejecting } from './bodies.js';
import { answerBlobRequest } from './fetch-blob-url.js';
import { addEntry, removeEntry } from './object-urls.js';

/** Puts our store behind `URL`'s two methods, and has `fetch` resolve the URLs that the host cannot. */
export function supplyBlobURLs(patches: Patches, isFetchBridged: boolean): void {
  const { target } = patches;
  const URL = target.URL as object;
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

  if (isFetchBridged || !attempt(() => target.fetch)) return;
  patches.wrap(target, 'fetch', (call, args) => rejecting(() => answerBlobRequest(target, args)) ?? call(args));
}
