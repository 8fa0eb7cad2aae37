import { withBody } from '../install/bridge.js';
import type { Patches } from '../install/patches.js';
import { builtin } from '../platform/node-builtins.js';
import type { Scope } from '../platform/runtime.js';
import { decodeMultipart, encodeMultipart, type Entry } from './multipart.js';

/** Vitest pairs jsdom's FormData with Node's fetch, which would send it as "[object FormData]" or without its files. */
export function encodeFormBodies(patches: Patches): void {
  const { target } = patches;
  const isForm = (body: unknown): body is Iterable<Entry> => body instanceof target.FormData;
  for (const name of ['fetch', 'Request']) {
    patches.wrap(target, name, (call, args) =>
      call(isForm(args[1]?.body) ? withBody(args, encodeMultipart(args[1].body)) : args),
    );
  }
  patches.wrap(target, 'Response', (call, [body, init]) => call([isForm(body) ? encodeMultipart(body) : body, init]));
}

/** happy-dom's parser garbles names and drops bytes, and Node's gives a FormData that is not the DOM's. */
export function decodeFormBodies(patches: Patches): void {
  const { target } = patches;
  const parse = async (message: Body, contentType: string): Promise<Iterable<Entry>> =>
    decodeMultipart((builtin('buffer') as Scope).Buffer.from(await message.arrayBuffer()), contentType);
  const toForm = (entries: Iterable<Entry>): FormData => {
    const form = new target.FormData();
    for (const [name, value] of entries) form.append(name, value);
    return form;
  };
  for (const name of ['Request', 'Response']) {
    patches.wrap(target[name]?.prototype, 'formData', (call, args, message) => {
      const contentType = message.headers.get('content-type');
      const isMultipart = /^multipart\/form-data\s*(;|$)/i.test(contentType);
      return (isMultipart ? parse(message, contentType) : call(args)).then(toForm);
    });
  }
}
