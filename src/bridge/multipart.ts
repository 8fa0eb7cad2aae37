import { Blob } from '../file-api/blob.js';
import type { BlobPart, FileLike } from '../file-api/types.js';
import { randomUUID } from '../platform/uuid.js';
import { isLazy, lookAlikeOf } from './lazy-files.js';
import { originalOf } from './twins.js';

export type Entry = [name: string, value: string | FileLike];

const withCRLF = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');

/** Keeps a name from ending its quotes or its header. */
const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart-form-data */
export function encodeMultipart(entries: Iterable<Entry>): Blob {
  const boundary = `boundary-${randomUUID()}`;
  const parts: BlobPart[] = [];
  for (const [name, value] of entries) {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCRLF(name))}`);
    if (typeof value === 'string') {
      parts.push('\r\n\r\n', withCRLF(value));
    } else {
      const type = value.type || 'application/octet-stream';
      // The empty file of an untouched input is the DOM's own, and has nothing to wait for.
      const file = originalOf(value);
      const content = file.size === 0 ? '' : isLazy(file) ? (lookAlikeOf(file) as BlobPart) : file;
      parts.push(`; filename=${quoted(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, content);
    }
    parts.push('\r\n');
  }
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
