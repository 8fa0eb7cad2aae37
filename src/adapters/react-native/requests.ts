// Request bodies. React Native's fetch hands its body to XMLHttpRequest as it is, so that is the one place to convert.
import type { Around, Patches } from '../../host/patches.js';
import { isBlob, ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { BlobLike } from '../../file-api/types.js';
import { messageOf } from '../../platform/dom-exception.js';
import { member, prototypeOf } from '../../platform/runtime.js';
import { reportException } from '../../platform/tasks.js';
import { joinInStore, partsWithBlobs, refuseForm, toFormBody, UNKNOWN_TYPE } from './forms.js';
import { isNativeBlob, isNativeRequest, type NativeRequest, PRIVATE_NAMES } from './privates.js';
import { toSendable } from './store.js';

const OPENED = 1;

const { headers: HEADERS, isSent, complete, initBody } = PRIVATE_NAMES;

const isOfAnotherLibrary = (blob: object): boolean => !ownData(blob) && !isNativeBlob(blob);

/** Another library's file may be meant as a `{ uri }` body. */
const isBlobBody = (body: unknown): body is BlobLike =>
  isBlob(body) && !(isOfAnotherLibrary(body) && member(body, 'uri'));

/** `body` as React Native takes it, or a promise of that. Undefined if it takes it as it is. */
function convert(request: NativeRequest, body: unknown): object | Promise<object> | undefined {
  const headers = request[HEADERS];
  const parts = partsWithBlobs(body);
  if (parts) {
    const joined = joinInStore(parts, headers['content-type']);
    if (!joined) return toFormBody(parts);
    headers['content-type'] = joined.type;
    request.addEventListener('loadend', () => joined.close(), { once: true });
    return joined;
  }

  if (!isBlobBody(body)) return undefined;
  // Android does not look at a blob's type, and refuses bytes that have none.
  headers['content-type'] ??= body.type || UNKNOWN_TYPE;
  return toSendable(body, 'XMLHttpRequest.send: the Blob');
}

/** While its body is being read, a request counts as sent, so that `abort()` and a failure fire their events. */
function sendLater(request: NativeRequest, body: Promise<object>, send: (body: object) => unknown): void {
  const headers = request[HEADERS];
  const isAborted = (): boolean => request[HEADERS] !== headers;
  request[isSent] = true;
  body
    .then((ready) => {
      if (isAborted()) return;
      request[isSent] = false;
      send(ready);
    })
    .catch((error: unknown) => isAborted() || request[complete](null, messageOf(error), false))
    .catch(reportException);
}

function toFetchBody(body: unknown): unknown {
  // This fetch makes a Blob of a DataView's whole buffer. React Native's Blob refused that, and ours would not.
  if (body instanceof DataView) return new Blob([body]);
  return isBlobBody(body) && isOfAnotherLibrary(body) ? new Blob([body], { type: body.type }) : body;
}

export function bridgeRequests(patches: Patches): void {
  const { target } = patches;
  patches.wrap(prototypeOf(target.XMLHttpRequest), 'send', (call, args, request) => {
    if (!isNativeRequest(request)) {
      // React Native then asks a Blob for its `data`, which is right or throws.
      refuseForm(args[0]);
      return call(args);
    }
    const canSend = request.readyState === OPENED && !request[isSent];
    const body = canSend ? convert(request, args[0]) : undefined;
    if (!body) return call(args);
    return 'then' in body ? sendLater(request, body as Promise<object>, (ready) => call([ready])) : call([body]);
  });

  const first: Around = (call, [body, ...rest]) => call([toFetchBody(body), ...rest]);
  for (const Body of [target.Request, target.Response]) patches.wrap(prototypeOf(Body), initBody, first);
  if (member(prototypeOf(target.Request), initBody)) return;
  // The globals are the next best place, though a library may have taken them earlier.
  const inInit: Around = (call, [input, init]) => {
    const body = toFetchBody(member(init, 'body'));
    return call([input, body === member(init, 'body') ? init : { ...(init as object), body }]);
  };
  for (const name of ['fetch', 'Request', 'Response']) patches.wrap(target, name, name === 'Response' ? first : inInit);
}
