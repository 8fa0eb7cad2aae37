import { createHostURL, isHostURLRevoked, resolveHostURL, revokeHostURL, serializeURL } from '../platform/blob-urls.js';
import { hasBuiltins } from '../platform/node-builtins.js';
import { attempt, globalScope, type Scope } from '../platform/runtime.js';
import { randomUUID } from '../platform/uuid.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';
import { type Blob, toBlobData } from './blob.js';
import { toHostBlob } from './to-native.js';
import type { BlobLike } from './types.js';

/** @internal https://w3c.github.io/FileAPI/#blob-url-entry */
export interface BlobURLEntry {
  readonly object: BlobLike;
  readonly environment: Scope;
  /** Whether the host's own store has the URL too. */
  readonly isReal: boolean;
}

/** https://w3c.github.io/FileAPI/#BlobURLStore */
const store = new Map<string, BlobURLEntry>();

/** Each object's URLs, or null if it may have none. */
const urlsByObject = new WeakMap<object, Set<string> | null>();

let sizeAfterSweep = 0;

function deleteEntry(url: string): void {
  urlsByObject.get(store.get(url)?.object as object)?.delete(url);
  store.delete(url);
}

function dropIfRevokedByHost(url: string): void {
  if (store.get(url)?.isReal && isHostURLRevoked(url)) deleteEntry(url);
}

/** The host's own `revokeObjectURL` does not tell us, so look whenever the store has doubled. */
function sweep(): void {
  if (store.size <= sizeAfterSweep * 2) return;
  for (const url of store.keys()) dropIfRevokedByHost(url);
  sizeAfterSweep = store.size;
}

/** https://w3c.github.io/FileAPI/#unicodeBlobURL */
function generateBlobURL(environment: Scope): string {
  return `blob:${attempt(() => environment.location.origin) || 'null'}/${randomUUID()}`;
}

/** @internal https://w3c.github.io/FileAPI/#add-an-entry */
export function addEntry(object: BlobLike, environment: Scope, context: string): string {
  toBlobData(object, context);
  const urls = urlsByObject.get(object);
  if (urls === null) return generateBlobURL(environment);
  if (hasBuiltins) sweep();
  // Without the host's store, or a way to hand it these bytes at once, the URL is ours alone.
  const realURL = createHostURL(environment, (classes) => toHostBlob(object, classes, context));
  const url = realURL ?? generateBlobURL(environment);
  store.set(url, { object, environment, isReal: realURL !== undefined });
  urlsByObject.set(object, (urls ?? new Set<string>()).add(url));
  return url;
}

/** @internal https://w3c.github.io/FileAPI/#removeTheEntry */
export function removeEntry(url: string, environment: Scope): void {
  const key = serializeURL(url);
  // A query or fragment makes it another URL, though Node would revoke it.
  if (/[?#]/.test(key)) return;
  revokeHostURL(store.get(key)?.environment ?? environment, key);
  deleteEntry(key);
}

/** @internal https://w3c.github.io/FileAPI/#blob-url-resolve */
export function resolveEntry(url: string): BlobURLEntry | undefined {
  const key = serializeURL(url).split('#')[0];
  if (hasBuiltins) dropIfRevokedByHost(key);
  return store.get(key);
}

/** @internal Removes the entries of `object`, and gives it no new ones. */
export function barFromStore(object: object): void {
  for (const url of urlsByObject.get(object) ?? []) removeEntry(url, globalScope);
  urlsByObject.set(object, null);
}

/** A blob URL for `blob`: the host's own kind where it has them. */
export function createObjectURL(blob: BlobLike): string {
  return addEntry(blob, globalScope, 'createObjectURL: argument 1 (blob)');
}

export function revokeObjectURL(url: string): void {
  requireArguments(arguments.length, ['url'], 'revokeObjectURL');
  removeEntry(toDOMString(url, 'revokeObjectURL: argument 1 (url)'), globalScope);
}

/** The object that `url` was made for, or undefined if it is unknown or revoked. */
export function resolveObjectURL<B extends BlobLike = Blob>(url: string): B | undefined {
  requireArguments(arguments.length, ['url'], 'resolveObjectURL');
  const text = toDOMString(url, 'resolveObjectURL: argument 1 (url)');
  return (resolveEntry(text)?.object ?? resolveHostURL(text)) as B | undefined;
}
