import { addEntry, removeEntry, resolveEntry } from '../file-api/blob-url-store.js';
import { isBlob } from '../file-api/blob.js';
import { readAsArrayBuffer } from '../file-api/promises.js';
import type { BlobLike } from '../file-api/types.js';
import { fetchClasses, hostValue, markAsOurs, runtimeClasses } from '../platform/host-classes.js';
import type { Scope } from '../platform/runtime.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';
import type { Patches } from './patches.js';

/** Puts our store behind `URL`'s two methods, and has `fetch` resolve the URLs that the host cannot. */
export function supplyBlobURLs(patches: Patches): void {
  const { target } = patches;
  const { URL } = target;
  const hostCreate = hostValue(URL, 'createObjectURL');

  const methods = {
    createObjectURL(obj: BlobLike): string {
      // A MediaSource is the host's business.
      if (hostCreate && obj && !isBlob(obj)) return hostCreate.call(URL, obj);
      return addEntry(obj, target, 'URL.createObjectURL: argument 1 (obj)');
    },
    revokeObjectURL(url: string): void {
      requireArguments(arguments.length, ['url'], 'URL.revokeObjectURL');
      removeEntry(toDOMString(url, 'URL.revokeObjectURL: argument 1 (url)'), target);
    },
  };
  for (const [name, method] of Object.entries(methods)) patches.supply(URL, name, markAsOurs(method));

  // A test DOM's own fetch does not see the runtime's store.
  const seesRealURLs = !runtimeClasses() || fetchClasses(target)?.Blob === runtimeClasses()?.Blob;
  patches.wrap(target, 'fetch', (call, args) => {
    const [input, init] = args;
    const url = typeof input === 'string' ? input : (input?.url ?? input?.href);
    if (!/^blob:/i.test(url)) return call(args);
    const entry = resolveEntry(url);
    if (seesRealURLs && (!entry || entry.isReal)) return call(args);
    return fetchBlob(target, entry?.object, url, init?.method ?? input.method ?? 'GET', init?.signal ?? input.signal);
  });
}

/** The blob case of https://fetch.spec.whatwg.org/#scheme-fetch, which here ignores a Range header. */
async function fetchBlob(
  target: Scope,
  blob: BlobLike | undefined,
  url: string,
  method: string,
  signal?: AbortSignal,
): Promise<unknown> {
  if (!blob) throw new TypeError(`fetch: ${url} is unknown or revoked.`);
  if (method.toUpperCase() !== 'GET') throw new TypeError(`fetch: a blob URL answers GET only, not ${method}.`);
  const body = await readAsArrayBuffer(blob, { signal });
  const headers = { 'Content-Length': `${body.byteLength}`, 'Content-Type': blob.type };
  const response = new target.Response(new Uint8Array(body), { statusText: 'OK', headers });
  return Object.defineProperty(response, 'url', { value: url.split('#')[0], configurable: true });
}
