import type { Patches } from '../../host/patches.js';
import { withBody } from '../../bridge/apis/bodies.js';
import type { Blob } from '../../file-api/blob.js';
import { member, prototypeOf } from '../../platform/runtime.js';
import { isTooLargeToCopy } from '../../bridge/to-host/disk-file.js';
import { bodySourceOf, callAfter, withInit } from './arguments.js';
import { encodeLargeForm } from './forms.js';

// The bridges of these APIs would copy a large body. Bun takes a stream too, which reads the file as it is sent.

/** What each Request's stream would give, which tells its type and length. */
const bodies = new WeakMap<object, Blob>();

function largeBodyOf(source: unknown): Blob | undefined {
  const body = bodies.get(source as object);
  if (!body) return isTooLargeToCopy(source) ? (source as Blob) : encodeLargeForm(source);
  // Bun has its own errors for these.
  return (source as Request).bodyUsed || (source as Request).body?.locked ? undefined : body;
}

/** `init` with another value for one member. Spreading would miss those of a Request, which are its prototype's. */
function withMember(init: unknown, name: string, value: unknown): object {
  return new Proxy({ ...(init as object), [name]: value }, { get: (own, key) => member(key in own ? own : init, key) });
}

/** Only `fetch` gets a length, as a Request can hand its headers on to another body. */
function toStreamed(given: unknown[], isFetch: boolean): { args: unknown[]; body?: Blob } {
  const [input, init] = withInit(given);
  const source = bodySourceOf([input, init]);
  const body = largeBodyOf(source);
  const replaced = source === input ? undefined : bodies.get(input as object);
  if (!body && !replaced) return { args: given };

  const headers = new Headers((member(init, 'headers') ?? member(input, 'headers')) as HeadersInit | undefined);
  // The old body's boundary is not the new one's.
  if (replaced?.type === headers.get('content-type')) headers.delete('content-type');
  if (body?.type && !headers.has('content-type')) headers.set('content-type', body.type);
  if (body && isFetch && !headers.has('content-length')) headers.set('content-length', `${body.size}`);
  const args = [input, withMember(init, 'headers', headers)];
  return { args: body && !bodies.has(source as object) ? withBody(args, body.stream()) : args, body };
}

function remember(request: unknown, body: Blob | undefined): unknown {
  if (body) bodies.set(request as object, body);
  return request;
}

export function streamLargeBodies(patches: Patches): void {
  const { target } = patches;
  patches.wrap(target, 'fetch', (call, args) => callAfter(() => toStreamed(args, true).args, call));
  patches.wrap(target, 'Request', (call, given) => {
    const { args, body } = toStreamed(given, false);
    return remember(call(args), body);
  });
  patches.wrap(prototypeOf(target.Request), 'clone', (call, args, self) =>
    remember(call(args), bodies.get(self as object)),
  );
  patches.wrap(target, 'Response', (call, args) => {
    const body = args[0] instanceof Request ? undefined : largeBodyOf(args[0]);
    if (!body) return call(args);
    const response = call([body.stream(), args[1]]) as Response;
    if (body.type && !response.headers.has('content-type')) response.headers.set('content-type', body.type);
    return response;
  });
}
