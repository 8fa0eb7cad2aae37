import { createByteStream } from '../../platform/streams/create.js';
import type { BlobRequest } from '../../bridge/apis/fetch-blob-url.js';
import { isReal, resolveObjectURL } from '../../bridge/apis/object-urls.js';
import type { ByteSequence } from '../../bytes/byte-sequence.js';
import { store } from '../../file-api/blob-url-store.js';
import { getStream } from '../../file-api/get-stream.js';
import type { BlobLike } from '../../file-api/types.js';
import { runtimeClasses } from '../../host/classes.js';
import { builtin } from '../../platform/node-builtins.js';
import { type GlobalScope, member } from '../../platform/runtime.js';
import type { ByteController } from '../../platform/streams/source.js';
import { diskFilesIn } from '../../bridge/to-host/disk-file.js';
import { fetchClasses } from './families.js';

export function resolveURL(url: string): BlobLike | null | undefined {
  // Node ignores a query, and Deno has the function but no store behind it.
  const blob = url.includes('?') || member(globalThis, 'Deno') ? undefined : builtin('buffer')?.resolveObjectURL(url);
  return blob ?? (url.startsWith('blob:nodedata:') ? null : undefined);
}

function isRevoked(url: string): boolean {
  const entry = store.get(url);
  return entry !== undefined && isReal(entry) && resolveURL(url) === null;
}

let sizeAfterSweep = 0;

/** With no `url`, it looks at them all whenever the store has doubled. */
export function revokedURLs(url?: string): string[] {
  if (url !== undefined) return [url].filter(isRevoked);
  if (store.size <= sizeAfterSweep * 2) return [];
  const revoked = Array.from(store.keys()).filter(isRevoked);
  sizeAfterSweep = store.size - revoked.length;
  return revoked;
}

export function failsBlobRequest(scope: GlobalScope, { url, range }: BlobRequest): boolean {
  // A test DOM's own fetch does not see the runtime's store.
  if (fetchClasses(scope)?.Blob !== runtimeClasses()?.Blob) return true;
  // Runtimes get ranges wrong, by a byte or by ignoring them.
  return range !== null && resolveObjectURL(url) !== undefined;
}

export function streamOf(
  scope: GlobalScope,
  bytes: ByteSequence,
  signal?: AbortSignal | null,
): ReadableStream | undefined {
  const files = diskFilesIn(bytes);
  // A test DOM's Response may take a stream for text.
  if (files.size === 0 || fetchClasses(scope)?.Blob !== runtimeClasses()?.Blob) return undefined;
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
