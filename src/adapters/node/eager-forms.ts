import type { Patches } from '../../host/patches.js';
import { withBody } from '../../bridge/apis/bodies.js';
import { lookAlikeOf } from '../../bridge/apis/lazy-files.js';
import { encodeMultipart, type Entry } from '../../bridge/apis/multipart.js';
import { ownData } from '../../file-api/blob-data.js';
import type { File } from '../../file-api/file.js';
import type { FileLike } from '../../file-api/types.js';
import { runtimeClasses } from '../../host/classes.js';
import { member } from '../../platform/runtime.js';
import { diskFilesOf } from '../../bridge/to-host/disk-file.js';
import { fetchClasses, formClasses } from './families.js';
import { internalKeys } from './handle.js';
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
  const { target } = patches;
  if (!internalKeys() || !hasEagerForms()) return;
  // A test DOM brings its own.
  if ([fetchClasses, formClasses].some((classesIn) => classesIn(target)?.Blob !== runtimeClasses()?.Blob)) return;
  const Form = target.FormData;
  if (!Form) return;

  const encoded = (body: unknown): unknown => {
    const entries: Entry[] = body instanceof Form ? Array.from(body) : [];
    if (!entries.some(([, value]) => diskFilesOf(value).length > 0)) return undefined;
    return encodeMultipart(entries.map(asNodeReads), { omitsEmptyName: true });
  };
  for (const name of ['fetch', 'Request']) {
    patches.wrap(target, name, (call, args) => {
      const body = encoded(member(args[1], 'body'));
      return call(body ? withBody(args, body) : args);
    });
  }
  patches.wrap(target, 'Response', (call, args) => {
    const body = encoded(args[0]);
    return call(body ? [body, args[1]] : args);
  });
}
