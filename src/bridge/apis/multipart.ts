import { ownData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import type { BlobPart, FileLike } from '../../file-api/types.js';
import { randomUUID } from '../../platform/uuid.js';
import { isLazy, lookAlikeOf } from './lazy-files.js';
import { originalOf } from '../to-host/convert.js';

export type Entry = [name: string, value: string | FileLike];

const withCRLF = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');

/** Keeps a name from ending its quotes or its header. */
const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart-form-data */
export function encodeMultipart(entries: Iterable<Entry>, { omitsEmptyName = false } = {}): Blob {
  const boundary = `boundary-${randomUUID()}`;
  const parts: BlobPart[] = [];
  for (const [name, value] of entries) {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(withCRLF(name))}`);
    if (typeof value === 'string') {
      parts.push('\r\n\r\n', withCRLF(value));
    } else {
      const type = value.type || 'application/octet-stream';
      const file = originalOf(value);
      // The empty file of an untouched input is the DOM's own, and has nothing to wait for. One on disk may have grown.
      const isBlank = file.size === 0 && !ownData(file);
      const content = isBlank ? '' : isLazy(file) ? (lookAlikeOf(file) as BlobPart) : file;
      const filename = omitsEmptyName && !value.name ? '' : `; filename=${quoted(value.name)}`;
      parts.push(`${filename}\r\nContent-Type: ${type}\r\n\r\n`, content);
    }
    parts.push('\r\n');
  }
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}
