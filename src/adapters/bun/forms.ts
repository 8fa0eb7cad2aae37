import type { Patches } from '../../host/patches.js';
import { asHost } from '../../bridge/apis/wrapper.js';
import { toEntryFile } from '../../bridge/apis/forms.js';
import { encodeMultipart, type Entry } from '../../bridge/apis/multipart.js';
import { needsConversion, originalOf, setOriginal, convertFor } from '../../bridge/to-host/convert.js';
import type { Blob as OurBlob } from '../../file-api/blob.js';
import type { BlobLike, FileLike } from '../../file-api/types.js';
import { globalScope, prototypeOf } from '../../platform/runtime.js';
import { diskFilesOf, isTooLargeToCopy } from '../../bridge/to-host/disk-file.js';
import { classes } from './facade.js';

// Bun encodes a form from its own copies. One with an entry too large to copy is encoded here, from the originals.

/** Holds the place of `file`. No path leads through a regular file, so Bun's own encoder fails, and shows the path. */
function standInFor(file: FileLike): object {
  const [{ path }] = diskFilesOf(file);
  const hint = 'is too large for a fetch that install() has not bridged. Append toNative(file)';
  const unreadable = (globalScope.Bun as { file(path: string): Blob }).file(`${path}/ ${hint}`);
  return setOriginal(new (classes().File as typeof File)([unreadable], file.name, { type: file.type }), file);
}

export function leaveEntriesOnDisk(patches: Patches): void {
  // Bun's form does not keep the object that it is given alive, and a twin is known only by that object.
  const twins = new WeakMap<FormData, unknown[]>();
  const toEntry = (blob: BlobLike, filename: unknown, api: string): unknown => {
    const file = toEntryFile(originalOf(blob), filename);
    return isTooLargeToCopy(file) ? standInFor(file) : convertFor(file, classes(), api);
  };

  for (const method of ['append', 'set', 'delete']) {
    patches.wrap(prototypeOf(patches.target.FormData), method, (call, args, self) => {
      const [name, value, filename] = args;
      const form = self as FormData;
      const isRefused = method !== 'delete' && needsConversion(value, classes());
      const twin = isRefused && toEntry(value as BlobLike, filename, `FormData.${method}`);
      const result = call(twin ? [name, twin] : args);
      const held = twins.get(form);
      if (method !== 'append' && (held ?? twin)) twins.set(form, asHost(() => Array.from(form.values())));
      else if (twin && held) held.push(twin);
      else if (twin) twins.set(form, [twin]);
      return result;
    });
  }
}

/** A missing `Bun.file()` has the size 0, so it would never be read. Bun's own encoder tells it from an empty one. */
function requireExisting(file: FileLike): void {
  const form = new FormData();
  form.append('', file as File);
  new Response(form);
}

/** There are none unless `body` is a form. */
export function entriesOf(body: unknown): Entry[] {
  const isForm = globalScope.FormData && body instanceof FormData;
  return isForm ? Array.from(body, ([name, value]) => [name, originalOf(value)]) : [];
}

/** Undefined unless `body` is a form that Bun cannot encode. */
export function encodeLargeForm(body: unknown): OurBlob | undefined {
  const entries = entriesOf(body);
  if (!entries.some(([, value]) => isTooLargeToCopy(value))) return undefined;
  for (const [, value] of entries) if (typeof value !== 'string' && value.size === 0) requireExisting(value);
  return encodeMultipart(entries);
}
