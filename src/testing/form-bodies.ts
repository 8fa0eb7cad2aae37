import { bodyOf, setBody } from '../bridge/apis/bodies.js';
import { encodeMultipart, type Entry } from '../bridge/apis/multipart.js';
import { extend } from '../bridge/extensions.js';
import type { Patches } from '../host/patches.js';
import { decodeMultipart } from './multipart.js';

/** A runtime's fetch would send a DOM's FormData as "[object FormData]", or without its files. */
export function encodeFormBodies(patches: Patches): void {
  extend(patches, {
    body(call) {
      const body = bodyOf(call);
      if (body instanceof (patches.target.FormData as typeof FormData)) setBody(call, encodeMultipart(body));
    },
  });
}

/** A DOM's own parser garbles names and drops bytes, and the runtime's gives a FormData that is not the DOM's. */
export function decodeFormBodies(patches: Patches): void {
  const toForm = (entries: Iterable<Entry>): FormData => {
    const form = new (patches.target.FormData as typeof FormData)();
    for (const [name, value] of entries) form.append(name, value as string);
    return form;
  };
  extend(patches, {
    readBody(message, method, next) {
      if (method !== 'formData') return next();
      const contentType = message.headers.get('content-type') ?? '';
      const entries = /^multipart\/form-data\s*(;|$)/i.test(contentType)
        ? message.arrayBuffer().then((body) => decodeMultipart(new Uint8Array(body), contentType))
        : (next() as Promise<Iterable<Entry>>);
      return entries.then(toForm);
    },
  });
}
