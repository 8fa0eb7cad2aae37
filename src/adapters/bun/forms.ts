import { toEntryFile } from '../../bridge/apis/forms.js';
import { encodeMultipart, type Entry } from '../../bridge/apis/multipart.js';
import { extend } from '../../bridge/extensions.js';
import { convertFor, needsConversion, originalOf, setOriginal } from '../../bridge/to-host/convert.js';
import { diskFilesOf, isTooLargeToCopy } from '../../bridge/to-host/disk-file.js';
import { classes } from '../../bridge/to-host/facade.js';
import type { Blob as OurBlob } from '../../file-api/blob.js';
import type { BlobLike, FileLike } from '../../file-api/types.js';
import type { Patches } from '../../host/patches.js';
import { globalScope, prototypeOf } from '../../platform/runtime.js';

// Bun encodes a form from its own copies. One with an entry too large to copy is encoded here, from the originals.

/** Holds the place of `file`. No path leads through a regular file, so Bun's own encoder fails, and shows the path. */
function standInFor(file: FileLike): object {
  const [{ path }] = diskFilesOf(file);
  const hint = 'is too large for a fetch that install() has not bridged. Append toNative(file)';
  const unreadable = (globalScope.Bun as { file(path: string): Blob }).file(`${path}/ ${hint}`);
  return setOriginal(new (classes().File as typeof File)([unreadable], file.name, { type: file.type }), file);
}

export function leaveEntriesOnDisk(patches: Patches): void {
  // Bun's form does not keep the object that it is given alive, and the original is known only by that object.
  const heldByForm = new WeakMap<object, Map<unknown, unknown[]>>();
  const keyOf = (name: unknown): unknown => (typeof name === 'symbol' ? name : String(name));

  extend(patches, {
    formEntry(entry) {
      const { form, method, name, value } = entry;
      if (method === 'set') heldByForm.get(form)?.delete(keyOf(name));
      if (!needsConversion(value, classes())) return;
      const file = toEntryFile(originalOf(value) as BlobLike, entry.filename);
      entry.value = isTooLargeToCopy(file) ? standInFor(file) : convertFor(file, classes(), `FormData.${method}`);
      entry.filename = undefined;

      const held = heldByForm.get(form) ?? new Map<unknown, unknown[]>();
      const values = held.get(keyOf(name)) ?? [];
      values.push(entry.value);
      heldByForm.set(form, held.set(keyOf(name), values));
    },
  });
  patches.wrap(prototypeOf(patches.target.FormData), 'delete', (call, args, form) => {
    heldByForm.get(form as object)?.delete(keyOf(args[0]));
    return call(args);
  });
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
