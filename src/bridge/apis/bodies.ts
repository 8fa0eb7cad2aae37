import { isBlob, isFile, ownData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { readAllBytes } from '../../file-api/package-data.js';
import { isBlobOf } from '../../host/brands.js';
import { hostValue } from '../../host/replaced.js';
import { attempt, globalScope, member } from '../../platform/runtime.js';
import { type BodyCall, extensionsOf } from '../extensions.js';
import { originalOf } from '../to-host/convert.js';
import { answerBlobRequest } from './fetch-blob-url.js';
import { type API, asHost, type Wrapper } from './wrapper.js';

/** `init` with another value for one member. Spreading alone would miss those that it inherits, as a Request does. */
export function withMember(init: unknown, name: string, value: unknown): object {
  return new Proxy({ ...(init as object), [name]: value }, { get: (own, key) => member(key in own ? own : init, key) });
}

export function bodyOf({ name, args }: BodyCall): unknown {
  return name === 'Response' ? args[0] : member(args[1], 'body');
}

export function setBody(call: BodyCall, body: unknown): void {
  const [first, init] = call.args;
  call.args = call.name === 'Response' ? [body, init] : [first, withMember(init, 'body', body)];
}

/** For a function that returns a promise, and so rejects where another would throw. */
export function rejecting(run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    return Promise.reject(error as Error);
  }
}

function extendedCall(args: unknown[], { name, scope }: API): BodyCall {
  const call = { name, args, onMade: [] } as BodyCall;
  for (const extension of Array.from(extensionsOf(scope)).reverse()) extension.body?.(call);
  return call;
}

export const asArgument: Wrapper = (call, args, { toHost }) => asHost(() => call(args.map(toHost)));

export const asBody: Wrapper = (construct, args, api) => {
  const call = extendedCall(args, api);
  const body = bodyOf(call);
  if (isBlob(body) && api.isRefused(body)) setBody(call, api.toHost(body));
  const message = asHost(() => construct(call.args)) as object;
  for (const step of call.onMade) step(message);
  return message;
};

/** `fetch` can wait, so it also takes a blob that gives its bytes only asynchronously. */
export const asFetch: Wrapper = (fetch, args, api) => {
  let call: BodyCall | undefined;
  const answer = rejecting(() => answerBlobRequest(api.scope, args) ?? void (call = extendedCall(args, api)));
  if (!call) return answer;

  const request = call;
  const body = bodyOf(request);
  if (!isBlob(body) || !api.isRefused(body)) return asHost(() => fetch(request.args));
  const send = (hostBody: unknown): unknown => {
    setBody(request, hostBody);
    return fetch(request.args);
  };
  const converted = attempt(() => api.toHost(body));
  if (converted) return send(converted);
  return Promise.resolve().then(async () => {
    const { bytes, type } = toBlobData(body, 'fetch: the body');
    return send(api.toHost(await readAllBytes(bytes, (copy) => new Blob([copy], { type }))));
  });
};

/** Ours, so that what a program does to `Blob.prototype` reaches it. A `fetch` in JavaScript may give a copy back. */
function fromHostBody(result: unknown): unknown {
  const blob = originalOf(result);
  // A runtime's blob under a test DOM stays one, for the runtime's APIs.
  const isGlobals = isBlob(blob) && isBlobOf(hostValue(globalScope, 'Blob') ?? Blob, blob);
  if (!isGlobals || ownData(blob) || isFile(blob)) return blob;
  const ours = attempt(() => new Blob([blob], { type: blob.type }));
  return ours?.type === blob.type ? ours : blob;
}

export const asBodyResult: Wrapper = (call, args, { name, scope }, self) => {
  let read = (): unknown => call(args);
  for (const { readBody } of extensionsOf(scope)) {
    const next = read;
    if (readBody) read = () => readBody(self as Response, name, next);
  }
  return name === 'blob' ? (read() as Promise<unknown>).then(fromHostBody) : read();
};
