import type { Patcher } from '../../bridge/adapter.js';
import { asHost } from '../../bridge/crossing.js';
import { toEntryFile } from '../../bridge/forms.js';
import { encodeMultipart, type Entry } from '../../bridge/multipart.js';
import { needsTwin, originalOf, setOriginal, toTwin } from '../../bridge/twins.js';
import { toBlobData } from '../../file-api/blob-data.js';
import type { Blob as OurBlob } from '../../file-api/blob.js';
import type { BlobLike, FileLike } from '../../file-api/types.js';
import { globalScope, prototypeOf } from '../../platform/runtime.js';
import { type DiskFile, diskFilesIn, isOnDisk, isTooLargeToCopy } from '../disk-file.js';
import { classes } from './facade.js';

// Bun would encode a form from its own copies. So a form with a part on disk is encoded here, from the originals.

const filesOf = (file: FileLike): Set<DiskFile> => diskFilesIn(toBlobData(file, 'FormData: the Blob').bytes);

/** Holds the place of `file`. No path leads through a regular file, so Bun's own encoder fails, and shows the path. */
function standInFor(file: FileLike): object {
  const [{ path }] = filesOf(file);
  const hint = 'is too large for a fetch that install() has not bridged. Append toNative(file)';
  const unreadable = (globalScope.Bun as { file(path: string): Blob }).file(`${path}/ ${hint}`);
  return setOriginal(new (classes().File as typeof File)([unreadable], file.name, { type: file.type }), file);
}

export function leaveEntriesOnDisk(patches: Patcher): void {
  // Bun's form does not keep the object that it is given alive, and a twin is known only by that object.
  const twins = new WeakMap<FormData, unknown[]>();
  const toEntry = (blob: BlobLike, filename: unknown, api: string): unknown => {
    const file = toEntryFile(originalOf(blob), filename);
    return isTooLargeToCopy(file) ? standInFor(file) : toTwin(file, classes(), api);
  };

  for (const method of ['append', 'set', 'delete']) {
    patches.wrap(prototypeOf(patches.target.FormData), method, (call, args, self) => {
      const [name, value, filename] = args;
      const form = self as FormData;
      const isAlien = method !== 'delete' && needsTwin(value, classes());
      const twin = isAlien && toEntry(value as BlobLike, filename, `FormData.${method}`);
      const result = call(twin ? [name, twin] : args);
      const held = twins.get(form);
      if (method !== 'append' && (held ?? twin)) twins.set(form, asHost(() => Array.from(form.values())));
      else if (twin && held) held.push(twin);
      else if (twin) twins.set(form, [twin]);
      return result;
    });
  }
}

/** An empty entry is never read, though its file may have changed. A missing `Bun.file()` has the size 0 too. */
function checkEmpty(file: FileLike): void {
  if (isOnDisk(file)) return filesOf(file).forEach((it) => it.check());
  const form = new FormData();
  form.append('', file as File);
  new Response(form);
}

/** Undefined unless `body` is a form with a part on disk. */
export function encodeDiskForm(body: unknown): OurBlob | undefined {
  if (!globalScope.FormData || !(body instanceof FormData)) return undefined;
  const entries = Array.from(body, ([name, value]): Entry => [name, originalOf(value)]);
  if (!entries.some(([, value]) => isOnDisk(value))) return undefined;
  for (const [, value] of entries) if (typeof value !== 'string' && value.size === 0) checkEmpty(value);
  return encodeMultipart(entries);
}
