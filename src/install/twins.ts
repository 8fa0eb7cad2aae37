import { isBlob } from '../file-api/blob.js';
import { type FileList, fileListOver, isOwnFileList } from '../file-api/file-list.js';
import { toHostBlob } from '../file-api/to-native.js';
import type { FileLike } from '../file-api/types.js';
import { type BlobClasses, hostClasses, isBlobOf } from '../platform/host-classes.js';
import { isScripted } from '../platform/probes.js';
import type { Scope } from '../platform/runtime.js';

// A twin is the host's copy of one of our objects. What the host hands back is exchanged for the original again,
// so that `formData.get(name) === file`, and so that a lazy or controlled File stays one.

const originals = new WeakMap<object, object>();
const listTwins = new WeakMap<object, object>();

export function originalOf<T>(value: T): T {
  return (originals.get(value as object) as T | undefined) ?? value;
}

/** `value` as an instance of `classes` if it is a Blob of any other implementation, and else as it is. */
export function toTwin(value: unknown, classes: BlobClasses | undefined, api: string): unknown {
  if (!isBlob(value)) return value;
  // With its Blob class deleted, a host still makes and takes blobs of its own.
  if (classes ? isBlobOf(classes.Blob, value) : !isScripted(value.constructor)) return value;
  const original = originalOf(value);
  const twin = toHostBlob(original, classes, `${api}: the Blob`);
  originals.set(twin, original);
  return twin;
}

/** Our FileList over the host's, as live as that one. */
export function fromHostList(list: ArrayLike<FileLike>): FileList<FileLike> {
  if (isOwnFileList(list)) return list;
  if (!originals.has(list)) {
    const ours = fileListOver({
      get length() {
        return list.length;
      },
      at: (index) => originalOf(list[index]),
    });
    originals.set(list, ours);
    listTwins.set(ours, list);
  }
  return originals.get(list) as FileList<FileLike>;
}

export function toHostList(list: FileList, scope: Scope, api: string): unknown {
  if (listTwins.has(list)) return listTwins.get(list);
  if (!scope.DataTransfer) {
    throw new TypeError(`${api}: this host cannot make a FileList. Use an array, or selectFiles() for an input.`);
  }
  const transfer = new scope.DataTransfer();
  for (const file of list) transfer.items.add(toTwin(file, hostClasses(scope), api));
  const { files } = transfer;
  return listTwins.get(files) ?? files;
}
