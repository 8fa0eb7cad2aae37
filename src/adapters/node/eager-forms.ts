import { bodyOf, setBody } from '../../bridge/apis/bodies.js';
import { lookAlikeOf } from '../../bridge/apis/lazy-files.js';
import { encodeMultipart, type Entry } from '../../bridge/apis/multipart.js';
import { extend } from '../../bridge/extensions.js';
import { diskFilesOf } from '../../bridge/to-host/disk-file.js';
import { ownData } from '../../file-api/blob-data.js';
import type { File } from '../../file-api/file.js';
import type { FileLike } from '../../file-api/types.js';
import { areRuntimes } from '../../host/api-classes.js';
import type { Patches } from '../../host/patches.js';
import { attempt } from '../../platform/runtime.js';
import { isAtLeast } from './versions.js';

// The fetch of some Nodes reads a form's files into memory as soon as it has the form. If a read fails, the body never
// ends and the rejection is unhandled. It reads a Blob body properly, so a form with a disk file becomes one here.

function hasEagerForms(): boolean {
  const isBetween = (first: number[], fixed: number[]): boolean =>
    isAtLeast('undici', first) && !isAtLeast('undici', fixed);
  return isBetween([7, 20], [7, 30, 2]) || isBetween([8], [8, 12]);
}

/** Node's encoder reads a file by its `stream()` alone, which a subclass may rely on. */
function asNodeReads([name, value]: Entry): Entry {
  if (typeof value === 'string' || ownData(value)) return [name, value];
  return [name, { ...lookAlikeOf(value as File), name: value.name } as FileLike];
}

export function encodeDiskForms(patches: Patches): void {
  const Form = attempt(() => patches.target.FormData);
  // A test DOM brings its own.
  if (!Form?.prototype || !hasEagerForms() || !areRuntimes(patches.target, 'fetch', 'form')) return;
  extend(patches, {
    body(call) {
      const body = bodyOf(call);
      const entries: Entry[] = body instanceof Form ? Array.from(body) : [];
      if (!entries.some(([, value]) => diskFilesOf(value).length > 0)) return;
      setBody(call, encodeMultipart(entries.map(asNodeReads), { omitsEmptyName: true }));
    },
  });
}
