import { isFile, ownData, toBlobData } from '../../file-api/blob-data.js';
import type { BlobLike, FileLike } from '../../file-api/types.js';
import { firstAnswer } from '../../host/adapters.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { type BlobClasses, hostClasses, hostValue, isBlobOf, runtimeClasses } from '../../host/classes.js';
import { globalScope } from '../../platform/runtime.js';
import { adaptersFor } from '../adapter.js';
import { toHostParts } from './copy.js';

/** @internal A new instance of `classes` with the bytes of `blob`. */
export function copyToHost(blob: unknown, classes: BlobClasses, context: string): Blob {
  const { bytes, type } = toBlobData(blob, context);
  const parts = toHostParts(bytes, classes.Blob);
  let native: Blob;
  if (!isFile(blob)) {
    native = new classes.Blob(parts, { type });
  } else {
    const { name, lastModified } = blob;
    native = classes.File
      ? new classes.File(parts, name, { type, lastModified })
      : Object.assign(new classes.Blob(parts, { type }), { name, lastModified });
  }
  if (native.size !== bytes.size) {
    throw createDOMException(
      `${context} has ${bytes.size} bytes, but the host kept ${native.size}.`,
      'NotReadableError',
    );
  }
  return native;
}

/** @internal `blob` as an instance of `classes`. */
export function toHostBlob(blob: unknown, classes: BlobClasses | undefined, context: string): Blob {
  if (classes && !ownData(blob) && isBlobOf(classes.Blob, blob)) return blob as Blob;
  toBlobData(blob, context);
  if (!classes) throw new TypeError(`${context} cannot be converted, as this host has no Blob. Pass on its bytes().`);
  const made = firstAnswer(adaptersFor(globalScope), (adapter) => adapter.make?.(blob as BlobLike, classes, context));
  return made ?? copyToHost(blob, classes, context);
}

/** The host's own File or Blob with the same bytes, type, name and date. */
export function toNative(blob: FileLike): File;
export function toNative(blob: BlobLike): Blob;
export function toNative(blob: BlobLike): Blob {
  // The global Blob may be the runtime's while the global File is a DOM's.
  const runtime = runtimeClasses();
  const isRuntimes = !isFile(blob) && runtime?.Blob === (hostValue(globalScope, 'Blob') as unknown);
  return toHostBlob(blob, isRuntimes ? runtime : hostClasses(globalScope), 'toNative: argument 1 (blob)');
}
