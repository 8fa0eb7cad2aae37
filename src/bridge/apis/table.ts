import { FileList } from '../../file-api/file-list.js';
import type { FileLike } from '../../file-api/types.js';
import type { APIGroup } from '../../host/adapters.js';
import { classesOf } from '../../host/api-classes.js';
import type { Patches } from '../../host/patches.js';
import { attempt, prototypeOf } from '../../platform/runtime.js';
import { fromHostList, toHostList } from '../to-host/lists.js';
import { asArgument, asBody, asBodyResult, asFetch } from './bodies.js';
import { asFormEntry, asResult, inCallback, inIterator } from './forms.js';
import { asClone, inClipboardItems, inMessage } from './messages.js';
import { wrapAPI, type Wrapper } from './wrapper.js';

/** Each host API that takes or returns blobs. `A#b` is the method `b` of `A.prototype`. */
const table: [Wrapper, APIGroup, ...paths: string[]][] = [
  [asFetch, 'fetch', 'fetch'],
  [asBody, 'fetch', 'Request', 'Response'],
  [asBodyResult, 'fetch', 'Request#blob', 'Response#blob', 'Request#formData', 'Response#formData'],
  [asFormEntry, 'form', 'FormData#append', 'FormData#set'],
  [asResult, 'form', 'FormData#get', 'FormData#getAll', 'DataTransferItem#getAsFile'],
  [inIterator, 'form', 'FormData#entries', 'FormData#values'],
  [inCallback, 'form', 'FormData#forEach'],
  [asArgument, 'dom', 'XMLHttpRequest#send', 'Navigator#sendBeacon', 'RTCDataChannel#send'],
  [asArgument, 'socket', 'WebSocket#send'],
  [asArgument, 'dom', 'createImageBitmap', 'DataTransferItemList#add'],
  [asClone, 'runtime', 'structuredClone'],
  [inMessage, 'runtime', 'MessagePort#postMessage', 'BroadcastChannel#postMessage', 'Worker#postMessage'],
  [inMessage, 'dom', 'ServiceWorker#postMessage', 'Client#postMessage'],
  [inMessage, 'runtime', 'IDBObjectStore#add', 'IDBObjectStore#put', 'IDBCursor#update'],
  [inMessage, 'dom', 'History#pushState', 'History#replaceState', 'Navigator#share', 'Navigator#canShare'],
  [inMessage, 'dom', 'FileSystemWritableFileStream#write'],
  [inClipboardItems, 'dom', 'ClipboardItem'],
];

function bridgeFiles(patches: Patches, name: string): void {
  const { target } = patches;
  const prototype = prototypeOf(target[name]) ?? {};
  const { get, set, enumerable } = (Object.getOwnPropertyDescriptor(prototype, 'files') ?? {}) as {
    get?: () => ArrayLike<FileLike> | null;
    set?: (list: unknown) => void;
    enumerable?: boolean;
  };
  if (!get) return;
  patches.define(prototype, 'files', {
    get: new Proxy(get, {
      apply(_, self) {
        const list = get.call(self);
        return list && target.FileList === (FileList as unknown) ? fromHostList(list, patches) : list;
      },
    }),
    set:
      set && new Proxy(set, { apply: (_, self, [list]) => set.call(self, toHostList(list, target, `${name}.files`)) }),
    enumerable,
  });
}

export function bridgeAPIs(patches: Patches): void {
  const { target } = patches;
  // All of them first, as the trial of a group must not go through a wrapper.
  const classes = table.map(([, group]) => classesOf(target, group));
  table.forEach(([wrapper, , ...paths], row) => {
    for (const path of paths) wrapAPI(patches, target, path, wrapper, classes[row]);
  });
  const form = attempt(() => prototypeOf(target.FormData)) ?? {};
  if ('entries' in form) patches.set(form, Symbol.iterator, form.entries, false);
  for (const name of ['HTMLInputElement', 'DataTransfer']) bridgeFiles(patches, name);
}
