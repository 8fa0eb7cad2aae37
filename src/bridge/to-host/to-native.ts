import { isFile } from '../../file-api/blob-data.js';
import { type FileList, isOwnFileList } from '../../file-api/file-list.js';
import type { BlobLike, FileLike } from '../../file-api/types.js';
import { classStringOf } from '../../host/brands.js';
import { hostClasses, plainBlobClasses } from '../../host/classes.js';
import { hostValue } from '../../host/replaced.js';
import { globalScope, inherits, prototypeOf } from '../../platform/runtime.js';
import { toHostBlob } from './convert.js';
import { toHostList } from './lists.js';

/** The host's FileList, where the program's types have one. */
type HostList = typeof globalThis extends { FileList: { prototype: infer List } } ? List : FileList<File>;

function isFileList(value: unknown): boolean {
  const Host = hostValue(globalScope, 'FileList');
  return isOwnFileList(value) || classStringOf(value) === 'FileList' || (!!prototypeOf(Host) && inherits(Host, value));
}

/** The host's own File or Blob with the same bytes, type, name and date, or its own FileList of such Files. */
export function toNative(list: FileList<FileLike> | HostList): HostList;
export function toNative(blob: FileLike): File;
export function toNative(blob: BlobLike): Blob;
export function toNative(value: unknown): unknown {
  if (isFileList(value)) return toHostList(value, globalScope, 'toNative');
  const classes = isFile(value) ? hostClasses(globalScope) : plainBlobClasses(globalScope);
  return toHostBlob(value, classes, 'toNative: argument 1 (blob)');
}
