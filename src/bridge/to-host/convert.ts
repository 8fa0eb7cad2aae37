import { isBlob, ownData } from '../../file-api/blob-data.js';
import { adoptFileList, type FileList, fileListOver, type Files, isOwnFileList } from '../../file-api/file-list.js';
import type { FileLike } from '../../file-api/types.js';
import { type BlobClasses, hostClasses, hostValue, isBlobOf, isWrittenInJS } from '../../host/classes.js';
import type { GlobalScope } from '../../platform/runtime.js';
import { isRealInstance } from './real-instances.js';
import { toHostBlob } from './to-native.js';

// A twin is the host's copy of one of our objects. What the host hands back is exchanged for the original again,
// so that `formData.get(name) === file`, and so that a lazy or controlled File stays one.

const originals = new WeakMap<object, object>();
const listTwins = new WeakMap<object, object>();

export function originalOf<T>(value: T): T {
  return (originals.get(value as object) as T | undefined) ?? value;
}

/** Makes `standIn` the twin of `original`, though it is no copy. */
export function setOriginal<T extends object>(standIn: T, original: object): T {
  originals.set(standIn, original);
  return standIn;
}

/** Whether `value` is a Blob that an API which takes `classes` would not take as it is. */
export function needsConversion(value: unknown, classes: BlobClasses | undefined): value is object {
  if (!isBlob(value)) return false;
  // A scripted API may go by the prototype, which even a real instance has lost.
  if (ownData(value)) {
    return !classes || !isRealInstance(value) || isWrittenInJS(classes.Blob) || !isBlobOf(classes.Blob, value);
  }
  // With its Blob class deleted, a host still makes and takes blobs of its own.
  return classes ? !isBlobOf(classes.Blob, value) : isWrittenInJS(value.constructor);
}

/** `value` as an instance of `classes` if it is a Blob of any other implementation, and else as it is. */
export function convertFor(value: unknown, classes: BlobClasses | undefined, api: string): unknown {
  if (!needsConversion(value, classes)) return value;
  const original = originalOf(value);
  const twin = toHostBlob(original, classes, `${api}: the Blob`);
  if (twin !== original) originals.set(twin, original);
  return twin;
}

/**
 * The host's list itself, which gets our prototype if it is native, so that every API still takes it.
 * For one that holds a twin, it is our FileList over it, as live as that one.
 */
export function fromHostList(list: ArrayLike<FileLike>, scope: GlobalScope): ArrayLike<FileLike> {
  const through = (holder: object): Files<FileLike> => ({
    get length() {
      return Reflect.get(holder, 'length', list) as number;
    },
    get: (index) => originalOf(list[index]),
  });
  const Host = hostValue(scope, 'FileList');
  if (Host?.prototype && Host.prototype === Object.getPrototypeOf(list) && !isWrittenInJS(Host)) {
    adoptFileList(list, through(Host.prototype));
    listTwins.set(list, list);
  }
  if (!originals.has(list) && Array.from(list).some((file) => originals.has(file))) {
    const ours = fileListOver(through(list));
    originals.set(list, ours);
    listTwins.set(ours, list);
  }
  return originalOf(list);
}

/** The host's list for one of ours, and any other value as it is. */
export function toHostList(list: unknown, scope: GlobalScope, api: string): unknown {
  if (!isOwnFileList(list)) return list;
  return listTwins.get(list) ?? copyList(list, scope, api);
}

function copyList(list: FileList, scope: GlobalScope, api: string): object {
  if (!scope.DataTransfer) {
    throw new TypeError(`${api}: this host cannot make a FileList. Use an array, or selectFiles() for an input.`);
  }
  const transfer = new scope.DataTransfer();
  for (const file of list) transfer.items.add(convertFor(file, hostClasses(scope), api) as File);
  const { files } = transfer;
  return listTwins.get(files) ?? files;
}
