import { isBlob, isFile, ownData, ownFileData, toBlobData } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { createFileList, isOwnFileList } from '../../file-api/file-list.js';
import { File } from '../../file-api/file.js';
import { createInstance, instances } from '../../file-api/instances.js';
import { member } from '../../platform/runtime.js';
import { originalOf } from '../to-host/convert.js';
import { mayHaveMatch, replaceDeep } from './replace-deep.js';
import type { Wrapper } from './wrapper.js';

/** Looking through a message costs about as much as cloning it, which from this many values on is worth saving. */
const LARGE_MESSAGE = 2 ** 14;

/** While each of our instances is one that the host either takes or refuses aloud, it may try a large message first. */
function hostFirst(wrapper: Wrapper): Wrapper {
  return (call, args, api, self) => {
    const isSafe = api.takesRealInstances && !instances.hasOrdinary;
    if (isSafe && mayHaveMatch(args[0], api.isRefused, LARGE_MESSAGE) === undefined) {
      try {
        return call(args);
      } catch (error) {
        if (member(error, 'name') !== 'DataCloneError') throw error;
      }
    }
    return wrapper(call, args, api, self);
  };
}

export const inMessage = hostFirst((call, args, { isRefused, toHost }) =>
  call(args.map((value, index) => (index === 0 ? replaceDeep(value, isRefused, toHost) : value))),
);

export const inClipboardItems: Wrapper = (call, [items, ...rest], { toHost }) => {
  const isData = (value: object): boolean => isBlob(value) || 'then' in value;
  const convert = (data: object): unknown => (isBlob(data) ? toHost(data) : Promise.resolve(data).then(toHost));
  return call([replaceDeep(items, isData, convert), ...rest]);
};

/** A new Blob, File or FileList of ours that shares the bytes of `value`. */
export function cloneOf(value: object): object {
  if (isOwnFileList(value)) return createFileList(Array.from(value, cloneOf) as File[]);
  const blob = originalOf(value);
  const data = toBlobData(blob, 'structuredClone: the Blob');
  const hasFileData = isFile(blob) && (!ownData(blob) || !!ownFileData(blob));
  const file = hasFileData ? { ...ownFileData(blob), name: blob.name, lastModified: blob.lastModified } : undefined;
  return createInstance(Object.create((file ? File : Blob).prototype) as object, { data, file });
}

/** A clone within this realm can share the bytes, so stand-ins go through the host and are exchanged after. */
export const asClone = hostFirst((call, args, { isRefused }) => {
  if (args.length === 0) return call(args);
  const standIns: object[] = [];
  const clones: object[] = [];
  const value = replaceDeep(
    args[0],
    (item) => isRefused(item) || ownData(item) !== undefined,
    (original) => {
      clones.push(cloneOf(original));
      return standIns[standIns.push({ size: 0 }) - 1];
    },
  );
  if (standIns.length === 0) return call([value, ...args.slice(1)]);
  const [clone, clonedStandIns] = call([[value, standIns], args[1]]) as [unknown, object[]];
  const cloneByStandIn = new Map(clones.map((blob, index) => [clonedStandIns[index], blob]));
  return replaceDeep(
    clone,
    (item) => cloneByStandIn.has(item),
    (item) => cloneByStandIn.get(item),
  );
});
