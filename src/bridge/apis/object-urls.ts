import { toBlobData } from '../../file-api/blob-data.js';
import {
  type BlobURLEntry,
  generateBlobURL,
  serializeURL,
  serializeWithoutFragment,
  store,
} from '../../file-api/blob-url-store.js';
import type { Blob } from '../../file-api/blob.js';
import type { BlobLike } from '../../file-api/types.js';
import { firstAnswer } from '../../host/adapters.js';
import { hostValue } from '../../host/classes.js';
import { attempt, type GlobalScope, globalScope } from '../../platform/runtime.js';
import { requireArguments, toDOMString } from '../../webidl/conversions.js';
import { adaptersFor, classesOf, type APIGroup } from '../adapter.js';
import { convertFor } from '../to-host/convert.js';

// Our blob URL store, kept in step with the host's own, whose URLs are the only ones that the host can load.

const realEntries = new WeakSet<BlobURLEntry>();

/** Each object's URLs, or null if it may have none. */
const urlsByObject = new WeakMap<object, Set<string> | null>();

/** @internal Whether the host's own store has the URL too. */
export function isReal(entry: BlobURLEntry): boolean {
  return realEntries.has(entry);
}

/** Undefined if the host has no store, or only a stub, or cannot be handed these bytes at once. */
function createHostURL(object: BlobLike, scope: GlobalScope, context: string): string | undefined {
  const made = firstAnswer(adaptersFor(scope), (adapter) => adapter.createURL?.(object, context));
  if (made) return made;
  const create = hostValue(scope.URL, 'createObjectURL');
  const createAs = (family: APIGroup): unknown =>
    attempt(() => create?.call(scope.URL, convertFor(object, classesOf(scope, family), context)));
  // Under a test DOM, the only real store is the runtime's, though the DOM may pass its own blobs on to that.
  const url = createAs('runtime') ?? createAs('dom');
  return typeof url === 'string' && url.startsWith('blob:') ? url : undefined;
}

function deleteEntry(url: string): void {
  urlsByObject.get(store.get(url)?.object as object)?.delete(url);
  store.delete(url);
}

/** The host's own `revokeObjectURL` does not tell us, but an adapter may find out. */
function dropRevoked(url?: string): void {
  for (const adapter of adaptersFor(globalScope)) adapter.revokedURLs?.(url).forEach(deleteEntry);
}

/** @internal https://w3c.github.io/FileAPI/#add-an-entry */
export function addEntry(object: BlobLike, environment: GlobalScope, context: string): string {
  toBlobData(object, context);
  const urls = urlsByObject.get(object);
  if (urls === null) return generateBlobURL(environment);
  dropRevoked();
  const realURL = createHostURL(object, environment, context);
  const url = realURL ?? generateBlobURL(environment);
  const entry = { object, environment };
  store.set(url, entry);
  if (realURL) realEntries.add(entry);
  urlsByObject.set(object, (urls ?? new Set<string>()).add(url));
  return url;
}

/** @internal https://w3c.github.io/FileAPI/#removeTheEntry */
export function removeEntry(url: string, environment: GlobalScope): void {
  const key = serializeURL(url);
  // A query or fragment makes it another URL, though some hosts would revoke it.
  if (/[?#]/.test(key) && !store.has(key)) return;
  const { URL } = store.get(key)?.environment ?? environment;
  attempt(() => hostValue(URL, 'revokeObjectURL')?.call(URL, key));
  deleteEntry(key);
}

/** @internal https://w3c.github.io/FileAPI/#blob-url-resolve */
export function resolveEntry(url: string): BlobURLEntry | undefined {
  const key = serializeWithoutFragment(url);
  dropRevoked(key);
  return store.get(key);
}

/** @internal Removes the entries of `object`, and gives it no new ones. */
export function barFromStore(object: object): void {
  urlsByObject.get(object)?.forEach((url) => removeEntry(url, globalScope));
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
  const ofHost = (): unknown => firstAnswer(adaptersFor(globalScope), (adapter) => adapter.resolveURL?.(text));
  return (resolveEntry(text)?.object ?? ofHost() ?? undefined) as B | undefined;
}
