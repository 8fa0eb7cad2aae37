import { deleteEntry, isReal, resolveObjectURL } from '../../bridge/apis/object-urls.js';
import { diskFilesIn } from '../../bridge/to-host/disk-file.js';
import type { ByteSequence } from '../../bytes/byte-sequence.js';
import { store } from '../../file-api/blob-url-store.js';
import { getStream } from '../../file-api/get-stream.js';
import type { BlobLike } from '../../file-api/types.js';
import { areRuntimes } from '../../host/api-classes.js';
import { builtin, isDeno } from '../../platform/node-builtins.js';
import type { GlobalScope } from '../../platform/runtime.js';
import { createByteStream } from '../../platform/streams/create.js';
import type { ByteController } from '../../platform/streams/source.js';
import { urlPrefix } from './privates.js';

/** Node's own `revokeObjectURL` does not tell us, so an entry of ours goes once Node's store is seen to lack it. */
export function resolveURL(url: string): BlobLike | undefined {
  // Node ignores a query, and Deno has the function but no store behind it.
  const blob = url.includes('?') || isDeno ? undefined : builtin('buffer')?.resolveObjectURL(url);
  const entry = store.get(url);
  if (!blob && entry && isReal(entry) && url.startsWith(urlPrefix)) deleteEntry(url);
  return blob;
}

let sizeAfterSweep = 0;

/** Node needs no URL from us, but whenever our store has doubled, this looks for entries that have been revoked. */
export function createURL(): undefined {
  if (store.size <= sizeAfterSweep * 2) return;
  Array.from(store.keys()).forEach((url) => resolveURL(url));
  sizeAfterSweep = store.size;
}

/** A test DOM's own fetch does not see the runtime's store. Runtimes get ranges wrong, by a byte or by ignoring them. */
export function failsBlobURL(url: string, scope: GlobalScope, hasRange: boolean): boolean {
  return !areRuntimes(scope, 'fetch') || (hasRange && resolveObjectURL(url) !== undefined);
}

/** A file on disk is not read all at once, unless for a test DOM's Response, which may take a stream for text. */
export function streamOf(bytes: ByteSequence, scope: GlobalScope, signal?: AbortSignal): ReadableStream | undefined {
  const files = areRuntimes(scope, 'fetch') && diskFilesIn(bytes);
  if (!files || files.size === 0) return undefined;
  files.forEach((file) => file.check());
  const reader = getStream(bytes).getReader();
  const pull = async (controller: ByteController): Promise<void> => {
    const { value } = await reader.read();
    signal?.throwIfAborted();
    if (value) return controller.enqueue(value);
    controller.close();
    controller.byobRequest?.respond(0);
  };
  return createByteStream({ pull, cancel: () => reader.cancel() });
}
