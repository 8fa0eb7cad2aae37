import { type FileList, fileListOver, type Files, isOwnFileList } from '../../file-api/file-list.js';
import type { FileLike } from '../../file-api/types.js';
import { isWrittenInJS } from '../../host/brands.js';
import { hostClasses } from '../../host/classes.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { attempt, type GlobalScope } from '../../platform/runtime.js';
import { weakly } from '../../platform/weak-reference.js';
import { convertFor, originalOf, setOriginal } from './convert.js';

/** The host's list behind each of ours that has one. */
const hostLists = new WeakMap<object, object>();

function restoreOnUndo(patches: Patches, list: { deref(): object | undefined }, prototype: object): void {
  patches.onUndo(() => Reflect.setPrototypeOf(list.deref() ?? {}, prototype));
}

/**
 * The host's list itself, which gets our prototype if it is native, so that every API still takes it.
 * For one that holds a copy, it is our FileList over it, as live as that one.
 */
export function fromHostList(list: ArrayLike<FileLike>, patches: Patches): ArrayLike<FileLike> {
  const through = (holder: object): Files<FileLike> => ({
    get length() {
      return Reflect.get(holder, 'length', list) as number;
    },
    get: (index) => originalOf(list[index]),
  });
  const Host = hostValue(patches.target, 'FileList');
  if (Host?.prototype && Host.prototype === Object.getPrototypeOf(list) && !isWrittenInJS(Host)) {
    hostLists.set(fileListOver(through(Host.prototype), list), list);
    restoreOnUndo(patches, weakly(list), Host.prototype);
  }
  if (originalOf(list) === list && Array.from(list).some((file) => originalOf(file) !== file)) {
    const ours = fileListOver(through(list));
    hostLists.set(ours, setOriginal(list, ours));
  }
  return originalOf(list);
}

/** The host's list for one of ours, and any other value as it is. */
export function toHostList(list: unknown, scope: GlobalScope, api: string): unknown {
  return isOwnFileList(list) ? (hostLists.get(list) ?? copyList(list, scope, api)) : list;
}

/** A DataTransfer is the only way to a new list of the host's. */
function copyList(list: FileList, scope: GlobalScope, api: string): object {
  const transfer = attempt(() => new (scope.DataTransfer as typeof DataTransfer)());
  if (!transfer?.items) {
    throw new TypeError(`${api}: this host cannot make a FileList. Use an array, or selectFiles() for an input.`);
  }
  for (const file of list) transfer.items.add(convertFor(file, hostClasses(scope), api) as File);
  const { files } = transfer;
  return hostLists.get(files) ?? files;
}
