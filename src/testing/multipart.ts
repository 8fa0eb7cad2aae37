import type { Entry } from '../bridge/apis/multipart.js';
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
export function decodeMultipart(bytes: Uint8Array<ArrayBuffer>, contentType: string): Entry[] {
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
