// Request bodies. React Native's fetch hands its body to XMLHttpRequest as it is, so that is the one place to convert.
import type { Patches } from '../../host/patches.js';
import { isBlob, ownData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { readAllBytes } from '../../file-api/package-data.js';
import type { BlobLike } from '../../file-api/types.js';
import { messageOf } from '../../platform/dom-exception.js';
import { member, prototypeOf } from '../../platform/runtime.js';
import { reportException } from '../../platform/tasks.js';
import { joinInStore, partsWithBlobs, toFormBody, UNKNOWN_TYPE } from './forms.js';
import { isNativeBlob } from './host.js';
import { twinToSend } from './store.js';

const OPENED = 1;

const context = 'XMLHttpRequest.send: the Blob';

/** The public members cannot show a header, nor put a request in the state of having been sent. */
interface NativeRequest extends XMLHttpRequest {
  /** A new object after each `abort()`. */
  _headers: Record<string, string | undefined>;
  _sent: boolean;
  __didCompleteResponse(requestId: null, error: string, hasTimedOut: boolean): void;
}

const isOfAnotherLibrary = (blob: object): boolean => !ownData(blob) && !isNativeBlob(blob);

/** Another library's file may be meant as a `{ uri }` body. */
const isBlobBody = (body: unknown): body is BlobLike =>
  isBlob(body) && !(isOfAnotherLibrary(body) && member(body, 'uri'));

/** `body` as React Native takes it, or a promise of that. Undefined if it takes it as it is. */
function convert(request: NativeRequest, body: unknown): object | Promise<object> | undefined {
  const headers = request._headers;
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
  return twinToSend(body, context) ?? readAllBytes(toBlobData(body, context).bytes, (copy) => copy);
}

/** While its body is being read, a request counts as sent, so that `abort()` and a failure fire their events. */
function sendLater(request: NativeRequest, body: Promise<object>, send: (body: object) => unknown): void {
  const headers = request._headers;
  const isAborted = (): boolean => request._headers !== headers;
  request._sent = true;
  body
    .then((ready) => {
      if (isAborted()) return;
      request._sent = false;
      send(ready);
    })
    .catch((error: unknown) => isAborted() || request.__didCompleteResponse(null, messageOf(error), false))
    .catch(reportException);
}

function toFetchBody(body: unknown): unknown {
  // This fetch makes a Blob of a DataView's whole buffer. React Native's Blob refused that, and ours would not.
  if (body instanceof DataView) return new Blob([body]);
  return isBlobBody(body) && isOfAnotherLibrary(body) ? new Blob([body], { type: body.type }) : body;
}

export function bridgeRequests(patches: Patches): void {
  const { target } = patches;
  patches.wrap(prototypeOf(target.XMLHttpRequest), 'send', (call, args, self) => {
    const request = self as NativeRequest;
    const canSend = request.readyState === OPENED && request._sent === false;
    const body = canSend ? convert(request, args[0]) : undefined;
    if (!body) return call(args);
    return 'then' in body ? sendLater(request, body as Promise<object>, (ready) => call([ready])) : call([body]);
  });

  for (const Body of [target.Request, target.Response]) {
    patches.wrap(prototypeOf(Body), '_initBody', (call, [body]) => call([toFetchBody(body)]));
  }
}
