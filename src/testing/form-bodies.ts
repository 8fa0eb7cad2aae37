import type { Patches } from '../host/patches.js';
import { withBody } from '../bridge/apis/bodies.js';
import { encodeMultipart, type Entry } from '../bridge/apis/multipart.js';
import { member } from '../platform/runtime.js';
import { decodeMultipart } from './multipart.js';

/** A runtime's fetch would send a DOM's FormData as "[object FormData]", or without its files. */
export function encodeFormBodies(patches: Patches): void {
  const { target } = patches;
  const isForm = (body: unknown): body is Iterable<Entry> => body instanceof (target.FormData as typeof FormData);
  for (const name of ['fetch', 'Request']) {
    patches.wrap(target, name, (call, args) => {
      const body = member(args[1], 'body');
      return call(isForm(body) ? withBody(args, encodeMultipart(body)) : args);
    });
  }
  patches.wrap(target, 'Response', (call, [body, init]) => call([isForm(body) ? encodeMultipart(body) : body, init]));
}

/** A DOM's own parser garbles names and drops bytes, and the runtime's gives a FormData that is not the DOM's. */
export function decodeFormBodies(patches: Patches): void {
  const { target } = patches;
  const toForm = (entries: Iterable<Entry>): FormData => {
    const form = new (target.FormData as typeof FormData)();
    for (const [name, value] of entries) form.append(name, value as string);
    return form;
  };
  for (const Class of [target.Request, target.Response]) {
    patches.wrap(Class?.prototype, 'formData', (call, args, self) => {
      const message = self as Request;
      const contentType = message.headers.get('content-type') ?? '';
      const entries = /^multipart\/form-data\s*(;|$)/i.test(contentType)
        ? message.arrayBuffer().then((body) => decodeMultipart(new Uint8Array(body), contentType))
        : (call(args) as Promise<Iterable<Entry>>);
      return entries.then(toForm);
    });
  }
}
