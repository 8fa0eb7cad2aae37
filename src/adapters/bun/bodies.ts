// Bun takes a body in memory or a stream. A large body on disk goes as a stream, which reads the file as it is sent.
// A small one goes as a copy, since Bun does less with a stream: it gives it no length, cannot send it again, and
// refuses it for a static route. So wherever a script then uses the copy, its files are checked first.
import { rejecting, setBody, withMember } from '../../bridge/apis/bodies.js';
import { type BodyCall, extend } from '../../bridge/extensions.js';
import { type DiskFile, diskFilesOf, isTooLargeToCopy } from '../../bridge/to-host/disk-file.js';
import type { Blob } from '../../file-api/blob.js';
import type { Patches } from '../../host/patches.js';
import { isObject, member, prototypeOf } from '../../platform/runtime.js';
import { encodeLargeForm, entriesOf } from './forms.js';

/** The files behind each Request's or Response's body. */
const filesByMessage = new WeakMap<object, DiskFile[]>();

/** What each Request's stream would give, which tells its type and length. */
const streamed = new WeakMap<object, Blob>();

function checkedFilesOf(source: unknown): DiskFile[] {
  const values = [source, ...entriesOf(source).map(([, value]) => value)];
  const files = filesByMessage.get(source as object) ?? values.flatMap(diskFilesOf);
  files.forEach((file) => file.check());
  return files;
}

function largeBodyOf(source: unknown): Blob | undefined {
  const body = streamed.get(source as object);
  if (!body) return isTooLargeToCopy(source) ? (source as Blob) : encodeLargeForm(source);
  // Bun has its own errors for these.
  return (source as Request).bodyUsed || (source as Request).body?.locked ? undefined : body;
}

/** The arguments of `fetch` or `Request` as an input and an init. Bun also takes one plain object that has both. */
function withInit(args: unknown[]): unknown[] {
  const [input, init] = args;
  const isBoth = init === undefined && isObject(input) && !(input instanceof Request) && member(input, 'body');
  return isBoth && typeof member(input, 'url') === 'string' ? [member(input, 'url'), input] : args;
}

function prepareRequest(call: BodyCall): DiskFile[] {
  const args = withInit(call.args);
  const [input, init] = args;
  // The body comes from a Request in either place, or else is given.
  const source = init instanceof Request ? init : (member(init, 'body') ?? input);
  const files = checkedFilesOf(source);
  if (files.length > 0) call.args = args;

  const body = largeBodyOf(source);
  const replaced = source === input ? undefined : streamed.get(input as object);
  if (!body && !replaced) return files;
  const headers = new Headers((member(init, 'headers') ?? member(input, 'headers')) as HeadersInit | undefined);
  // The old body's boundary is not the new one's.
  if (replaced?.type === headers.get('content-type')) headers.delete('content-type');
  if (body?.type && !headers.has('content-type')) headers.set('content-type', body.type);
  // Only `fetch` gets a length, as a Request can hand its headers on to another body.
  if (body && call.name === 'fetch' && !headers.has('content-length')) headers.set('content-length', `${body.size}`);
  call.args = [input, withMember(init, 'headers', headers)];
  if (body && !streamed.has(source as object)) setBody(call, body.stream());
  if (body) call.onMade.push((request) => streamed.set(request, body));
  return files;
}

function prepareResponse(call: BodyCall): DiskFile[] {
  const [source] = call.args;
  const files = checkedFilesOf(source);
  const body = source instanceof Request ? undefined : largeBodyOf(source);
  if (!body) return files;
  setBody(call, body.stream());
  call.onMade.push((response) => {
    const { headers } = response as Response;
    if (body.type && !headers.has('content-type')) headers.set('content-type', body.type);
  });
  return files;
}

export function keepBodiesOnDisk(patches: Patches): void {
  const checkThen = (message: unknown, read: () => unknown): unknown =>
    rejecting(() => (checkedFilesOf(message), read()));
  extend(patches, {
    body(call) {
      const files = call.name === 'Response' ? prepareResponse(call) : prepareRequest(call);
      if (files.length > 0) call.onMade.push((message) => filesByMessage.set(message, files));
    },
    readBody: (message, _, next) => checkThen(message, next),
  });

  for (const prototype of [patches.target.Request, patches.target.Response].map(prototypeOf)) {
    for (const method of ['arrayBuffer', 'bytes', 'json', 'text']) {
      patches.wrap(prototype, method, (call, args, message) => checkThen(message, () => call(args)));
    }
    patches.wrap(prototype, 'clone', (call, args, message) => {
      const clone = call(args) as object;
      for (const map of [filesByMessage, streamed] as WeakMap<object, unknown>[]) {
        if (map.has(message as object)) map.set(clone, map.get(message as object));
      }
      return clone;
    });
  }
}
