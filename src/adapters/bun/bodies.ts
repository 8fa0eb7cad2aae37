import type { Call, Patcher } from '../../bridge/adapter.js';
import { withBody } from '../../bridge/bodies.js';
import type { Blob } from '../../file-api/blob.js';
import { member, prototypeOf } from '../../platform/runtime.js';
import { isOnDisk, isTooLargeToCopy } from '../disk-file.js';
import { encodeDiskForm } from './forms.js';

// The bridges of these APIs would copy a body at once. Bun takes a stream too, which reads the file as it is sent.

const diskBodyOf = (body: unknown): Blob | undefined => (isOnDisk(body) ? body : encodeDiskForm(body));

/** What each Request's stream would give, so that `fetch` can send it with its length. */
const bodies = new WeakMap<object, Blob>();

/** The disk body that the arguments of `fetch` or `Request` take over from a Request. */
function inheritedBody([input, init]: unknown[]): Blob | undefined {
  const body = bodies.get(input as object);
  if (!body || (member(init, 'body') ?? null) !== null) return undefined;
  return (input as Request).bodyUsed || (input as Request).body?.locked ? undefined : body;
}

function setDefault(headers: Headers, name: string, value: string): void {
  if (value && !headers.has(name)) headers.set(name, value);
}

function withDefaultHeaders([input, init]: unknown[], defaults: Record<string, string>): unknown[] {
  const headers = new Headers((member(init, 'headers') ?? member(input, 'headers')) as HeadersInit | undefined);
  for (const [name, value] of Object.entries(defaults)) setDefault(headers, name, value);
  return [input, Object.setPrototypeOf({ ...(init as object), headers }, init ?? null)];
}

function send(call: Call, args: unknown[], body: Blob): unknown {
  const type = { 'content-type': body.type };
  // A copy that is made now is not stale, and unlike a stream it can be sent again after a redirect.
  if (!isTooLargeToCopy(body)) return call(withBody(withDefaultHeaders(args, type), body));
  return call(withBody(withDefaultHeaders(args, { ...type, 'content-length': `${body.size}` }), body.stream()));
}

function aroundFetch(call: Call, args: unknown[]): unknown {
  let body;
  try {
    body = diskBodyOf(member(args[1], 'body'));
  } catch (error) {
    return Promise.reject(error as Error);
  }
  if (body) return send(call, args, body);
  const inherited = inheritedBody(args);
  if (!inherited) return call(args);
  // This uses the Request up, as sending it would. Its headers already have whatever type is to be sent.
  void (args[0] as Request).body?.cancel();
  return send(call, args, inherited.slice());
}

function remember(request: unknown, body: Blob | undefined): unknown {
  if (body) bodies.set(request as object, body);
  return request;
}

function aroundRequest(call: Call, args: unknown[]): unknown {
  const body = diskBodyOf(member(args[1], 'body'));
  const inherited = inheritedBody(args);
  if (!body) return remember(call(args), inherited);
  // It gets no length, as a Request can hand its headers on to another body.
  return remember(call(withBody(withDefaultHeaders(args, { 'content-type': body.type }), body.stream())), body);
}

function aroundResponse(call: Call, args: unknown[]): unknown {
  const body = diskBodyOf(args[0]);
  if (!body) return call(args);
  const response = call([body.stream(), args[1]]) as Response;
  setDefault(response.headers, 'content-type', body.type);
  return response;
}

export function leaveBodiesOnDisk(patches: Patcher): void {
  const { target } = patches;
  patches.wrap(target, 'fetch', aroundFetch);
  patches.wrap(target, 'Request', aroundRequest);
  patches.wrap(target, 'Response', aroundResponse);
  patches.wrap(prototypeOf(target.Request), 'clone', (call, args, self) =>
    remember(call(args), bodies.get(self as object)),
  );
}
