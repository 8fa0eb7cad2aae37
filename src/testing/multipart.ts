import { Blob } from '../file-api/blob.js';
import type { BlobPart, FileLike } from '../file-api/types.js';
import { originalOf } from '../install/twins.js';
import { randomUUID } from '../platform/uuid.js';

const withCRLF = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');

/** Keeps a name from ending its quotes or its header. */
const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart-form-data */
export function encodeMultipart(entries: Iterable<[string, string | FileLike]>): Blob {
  const boundary = `boundary-${randomUUID()}`;
  const parts: BlobPart[] = [];
  for (const [name, value] of entries) {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCRLF(name))}`);
    if (typeof value === 'string') {
      parts.push('\r\n\r\n', withCRLF(value));
    } else {
      const type = value.type || 'application/octet-stream';
      // The empty file of an untouched input is the DOM's own, and has nothing to wait for.
      parts.push(`; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value.size > 0 ? originalOf(value) : '');
    }
    parts.push('\r\n');
  }
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
