import { FileList, isOwnFileList } from '../../file-api/file-list.js';
import type { FileLike } from '../../file-api/types.js';
import { type BlobClasses, hostClasses, hostValue, isWrittenInJS } from '../../host/classes.js';
import { globalScope, isWindow, prototypeOf } from '../../platform/runtime.js';
import { adaptersFor, classesOf, type APIGroup } from '../adapter.js';
import type { Patches } from '../../host/patches.js';
import { adoptHostInstances, keepAddedMembers } from '../identity/class-checks.js';
import { asArgument, asFetchBody, asInitBody, asPromisedResult } from './bodies.js';
import type { API, Wrapper } from './wrapper.js';
import { asFormEntry, asResult, inCallback, inIterator } from './forms.js';
import { asClone, inClipboardItems, inMessage } from './messages.js';
import { allowsRealInstances, useRealInstances } from '../to-host/real-instances.js';
import { fromHostList, needsConversion, toHostList, convertFor } from '../to-host/convert.js';
import { useWrappableInstances } from '../wrappable-instances.js';

/** Each host API that takes or returns blobs. `A#b` is the method `b` of `A.prototype`. */
const table: [Wrapper, APIGroup, ...paths: string[]][] = [
  [asFetchBody, 'fetch', 'fetch'],
  [asInitBody, 'fetch', 'Request'],
  [asArgument, 'fetch', 'Response'],
  [asPromisedResult, 'fetch', 'Request#blob', 'Response#blob'],
  [asFormEntry, 'form', 'FormData#append', 'FormData#set'],
  [asResult, 'form', 'FormData#get', 'FormData#getAll', 'DataTransferItem#getAsFile'],
  [inIterator, 'form', 'FormData#entries', 'FormData#values'],
  [inCallback, 'form', 'FormData#forEach'],
  [asArgument, 'dom', 'XMLHttpRequest#send', 'Navigator#sendBeacon', 'WebSocket#send', 'RTCDataChannel#send'],
  [asArgument, 'dom', 'createImageBitmap', 'DataTransferItemList#add'],
  [asClone, 'runtime', 'structuredClone'],
  [inMessage, 'runtime', 'MessagePort#postMessage', 'BroadcastChannel#postMessage', 'Worker#postMessage'],
  [inMessage, 'dom', 'ServiceWorker#postMessage', 'Client#postMessage'],
  [inMessage, 'runtime', 'IDBObjectStore#add', 'IDBObjectStore#put', 'IDBCursor#update'],
  [inMessage, 'dom', 'History#pushState', 'History#replaceState', 'Navigator#share', 'Navigator#canShare'],
  [inMessage, 'dom', 'FileSystemWritableFileStream#write'],
  [inClipboardItems, 'dom', 'ClipboardItem'],
];

/** Has the API at `path` of the target take blobs as `classes`. */
function bridgeAPI(patches: Patches, crossing: Wrapper, classes: BlobClasses | undefined, path: string): void {
  const { target } = patches;
  const [name, method] = path.split('#');
  const api = path.replace('#', '.');
  const border: API = {
    isRefused: (value) => isOwnFileList(value) || needsConversion(value, classes),
    toHost: (value) => convertFor(toHostList(value, target, api), classes, api),
    knowsInstances: classes?.Blob === hostClasses(target)?.Blob,
  };
  const holder = method ? prototypeOf(target[name]) : target;
  patches.wrap(holder, method || name, (call, args) => crossing(call, args, border));
}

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
        return list && target.FileList === (FileList as unknown) ? fromHostList(list, target) : list;
      },
    }),
    set:
      set && new Proxy(set, { apply: (_, self, [list]) => set.call(self, toHostList(list, target, `${name}.files`)) }),
    enumerable,
  });
}

/** Lets the host's APIs take our blobs, and the host's blobs pass for ours. */
export function bridgeHost(patches: Patches, hasWorkingBlob: boolean): void {
  const { target } = patches;
  const dom = hostClasses(target);
  for (const [crossing, family, ...paths] of table) {
    const classes = classesOf(target, family);
    for (const path of paths) bridgeAPI(patches, crossing, classes, path);
  }
  const form = prototypeOf(target.FormData) ?? {};
  if ('entries' in form) patches.set(form, Symbol.iterator, form.entries, false);
  for (const name of ['HTMLInputElement', 'DataTransfer']) bridgeFiles(patches, name);

  const working = hasWorkingBlob ? dom : undefined;
  adoptHostInstances(patches, working);
  for (const adapter of adaptersFor(target)) adapter.bridge?.(patches);

  // A frame's own blobs would stop working when the frame goes.
  const canBeReal = working && (target === globalScope || isWrittenInJS(working.Blob)) && allowsRealInstances(working);
  // Under a symbol, a host keeps what works only on its own instances, such as the way to clone one.
  keepAddedMembers(patches, canBeReal ? Reflect.ownKeys : Object.getOwnPropertyNames);

  // A frame that posts to a window through a script of that window's is no longer the message's source.
  // So this one is left alone for as long as it can be.
  const bridgePostMessage = (): void => bridgeAPI(patches, inMessage, dom, 'postMessage');
  const canWait = canBeReal && isWindow(target) && target === globalScope;
  if (canBeReal) {
    // The global Blob may be a runtime's while the global File is a DOM's.
    const forBlobs = { Blob: hostValue(target, 'Blob') ?? working.Blob } as BlobClasses;
    useRealInstances(patches, forBlobs, working, canWait ? bridgePostMessage : () => undefined);
  }
  if (!canWait) bridgePostMessage();
  if (isWrittenInJS(working?.Blob)) useWrappableInstances(patches);
}
