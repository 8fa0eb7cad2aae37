import { toBlobData } from '../../file-api/blob-data.js';
import {
  type BlobURLEntry,
  generateBlobURL,
  serializeURL,
  serializeWithoutFragment,
  store,
} from '../../file-api/blob-url-store.js';
import { Blob } from '../../file-api/blob.js';
import type { BlobLike } from '../../file-api/types.js';
import { type APIGroup, firstAnswer } from '../../host/adapters.js';
import { classesOf } from '../../host/api-classes.js';
import { hostValue } from '../../host/replaced.js';
import { isBrowser } from '../../host/scope.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { attempt, type GlobalScope, globalScope } from '../../platform/runtime.js';
import { requireArguments, toDOMString } from '../../webidl/conversions.js';
import { adaptersFor } from '../adapter.js';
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
  const createAs = (group: APIGroup): unknown =>
    attempt(() => create?.call(scope.URL, convertFor(object, classesOf(scope, group), context)));
  // Under a test DOM, the only real store is the runtime's, though the DOM may pass its own blobs on to that.
  const url = createAs('runtime') ?? createAs('dom');
  return typeof url === 'string' && url.startsWith('blob:') ? url : undefined;
}

/** Only our `fetch` knows a URL of our own store, but a browser also loads one for an image, a link or a worker. */
function requireLoadable(object: BlobLike, scope: GlobalScope, context: string): void {
  if (!isBrowser(scope)) return;
  const classes = classesOf(scope, 'dom');
  const trial = classes && createHostURL(new classes.Blob([]), scope, context);
  if (!trial) {
    const lacking = classes ? 'URL.createObjectURL' : 'Blob';
    const message = `${context} can have no URL, as this browser has no working ${lacking} here. Use readAsDataURL().`;
    throw createDOMException(message, 'NotSupportedError');
  }
  removeEntry(trial, scope);
  // This throws why the host cannot be handed the bytes. Where `fetch` is bridged, it can wait for them.
  if ((scope.Blob as unknown) !== Blob) convertFor(object, classes, context);
}

/** @internal */
export function deleteEntry(url: string): void {
  urlsByObject.get(store.get(url)?.object as object)?.delete(url);
  store.delete(url);
}

function resolveByHost(url: string): BlobLike | undefined {
  return firstAnswer(adaptersFor(globalScope), (adapter) => adapter.resolveURL?.(url));
}

/** @internal https://w3c.github.io/FileAPI/#add-an-entry */
export function addEntry(object: BlobLike, environment: GlobalScope, context: string): string {
  toBlobData(object, context);
  const urls = urlsByObject.get(object);
  if (urls === null) return generateBlobURL(environment);
  const realURL = createHostURL(object, environment, context);
  if (!realURL) requireLoadable(object, environment, context);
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
  // Asking lets an adapter drop the entry, if the host has revoked it.
  resolveByHost(key);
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
  return (resolveEntry(text)?.object ?? resolveByHost(text)) as B | undefined;
}
