import { isBlob, isFile, ownData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { readAllBytes } from '../../file-api/package-data.js';
import { hostValue, isBlobOf } from '../../host/classes.js';
import { attempt, globalScope, member } from '../../platform/runtime.js';
import { asHost, type Wrapper } from './wrapper.js';
import { originalOf } from '../to-host/convert.js';

/** The arguments of `fetch` or `Request` with another body. Inherited members of `init` stay in reach. */
export function withBody([input, init]: unknown[], body: unknown): unknown[] {
  const members = { ...(init as object), body };
  return [input, new Proxy(members, { get: (own, key) => member(key in own ? own : init, key) })];
}

export const asArgument: Wrapper = (call, args, { toHost }) => asHost(() => call(args.map(toHost)));

export const asInitBody: Wrapper = (call, args, { isRefused, toHost }) => {
  const body = member(args[1], 'body');
  return asHost(() => call(isBlob(body) && isRefused(body) ? withBody(args, toHost(body)) : args));
};

/** `fetch` can wait, so it also takes a blob that gives its bytes only asynchronously. */
export const asFetchBody: Wrapper = (call, args, { isRefused, toHost }) => {
  const body = member(args[1], 'body');
  if (!isBlob(body) || !isRefused(body)) return asHost(() => call(args));
  const twin = attempt(() => toHost(body));
  if (twin) return call(withBody(args, twin));
  return Promise.resolve().then(async () => {
    const { bytes, type } = toBlobData(body, 'fetch: the body');
    return call(withBody(args, toHost(await readAllBytes(bytes, (copy) => new Blob([copy], { type })))));
  });
};

/** Ours, so that what a program does to `Blob.prototype` reaches it. A scripted `fetch` may give back a twin. */
function fromHostBody(result: unknown): unknown {
  const blob = originalOf(result);
  // A runtime's blob under a test DOM stays one, for the runtime's APIs.
  const isGlobals = isBlob(blob) && isBlobOf(hostValue(globalScope, 'Blob') ?? Blob, blob);
  if (!isGlobals || ownData(blob) || isFile(blob)) return blob;
  const ours = attempt(() => new Blob([blob], { type: blob.type }));
  return ours?.type === blob.type ? ours : blob;
}

export const asPromisedResult: Wrapper = (call, args) => (call(args) as Promise<unknown>).then(fromHostBody);
