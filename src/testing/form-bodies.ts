import { bodyOf, setBody } from '../bridge/apis/bodies.js';
import { encodeMultipart, type Entry } from '../bridge/apis/multipart.js';
import type { Extension } from '../bridge/extensions.js';
import { File } from '../file-api/file.js';
import { builtin } from '../platform/node-builtins.js';

function malformed(reason: string): TypeError {
  return new TypeError(`formData: the multipart body ${reason}.`);
}

/** A parameter of a header. Within quotes, forms escape by percent signs and not by backslashes. */
function parameterOf(header: string, name: string): string | undefined {
  for (const [, key, inQuotes, bare] of header.matchAll(/;\s*([^\s;=]+)=(?:"([^"]*)"|([^\s;]*))/g)) {
    if (key.toLowerCase() === name) return (inQuotes ?? bare).replace(/%(22|0D|0A)/gi, decodeURIComponent);
  }
  return undefined;
}

function decodePart(part: Buffer): Entry {
  const headersEnd = part.indexOf('\r\n\r\n');
  const lines = headersEnd < 0 ? [] : part.toString('utf8', 0, headersEnd).split('\r\n');
  const header = (name: string): string | undefined =>
    lines
      .find((line) => line.toLowerCase().startsWith(`${name}:`))
      ?.slice(name.length + 1)
      .trim();

  const disposition = header('content-disposition') ?? '';
  const name = parameterOf(disposition, 'name');
  if (name === undefined) throw malformed('has a part with no name');
  const content = part.subarray(headersEnd + 4);
  const filename = parameterOf(disposition, 'filename');
  if (filename === undefined) return [name, content.toString()];
  return [name, new File([content], filename, { type: header('content-type') ?? 'text/plain' })];
}

/** https://www.rfc-editor.org/rfc/rfc7578 */
function decodeMultipart(bytes: Uint8Array<ArrayBuffer>, contentType: string): Entry[] {
  const body = builtin('buffer')?.Buffer.from(bytes.buffer) as Buffer;
  const boundary = parameterOf(contentType, 'boundary');
  if (!boundary) throw malformed('has no boundary in its Content-Type');

  // Latin-1 keeps each byte at its index.
  const text = body.toString('latin1');
  const delimiter = new RegExp(`(?:^|\r\n)--${boundary.replace(/\W/g, '\\$&')}(?:(--)|[ \t]*\r\n)`, 'g');
  const entries: Entry[] = [];
  let partStart: number | undefined;
  for (const { 0: line, 1: closing, index } of text.matchAll(delimiter)) {
    if (partStart !== undefined) entries.push(decodePart(body.subarray(partStart, index)));
    if (closing) return entries;
    partStart = index + line.length;
  }
  throw malformed('ends before its closing boundary');
}

/** A runtime's fetch would send a DOM's FormData as "[object FormData]", or without its files. */
export const encodingForms = (dom: typeof globalThis): Extension => ({
  body(call) {
    const body = bodyOf(call);
    if (body instanceof dom.FormData) setBody(call, encodeMultipart(body));
  },
});

/** A DOM's own parser garbles names and drops bytes, and the runtime's gives a FormData that is not the DOM's. */
export const decodingForms: Extension = {
  readBody(message, method, next) {
    if (method !== 'formData') return next();
    const contentType = message.headers.get('content-type') ?? '';
    const parsed = /^multipart\/form-data\s*(;|$)/i.test(contentType)
      ? message.arrayBuffer().then((body) => decodeMultipart(new Uint8Array(body), contentType))
      : (next() as Promise<Iterable<Entry>>);
    return parsed.then((entries) => {
      const form = new FormData();
      for (const [name, value] of entries) form.append(name, value as string);
      return form;
    });
  },
};
