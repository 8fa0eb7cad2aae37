import { Blob, isBlob, setData, toBlobData } from '../file-api/blob.js';
import { createFileList, FileList, isOwnFileList } from '../file-api/file-list.js';
import { File, isFile } from '../file-api/file.js';
import { readAsArrayBuffer } from '../file-api/promises.js';
import type { BlobLike } from '../file-api/types.js';
import {
  fetchClasses,
  hostClasses,
  hostValue,
  isBlobOf,
  knownScopes,
  runtimeClasses,
} from '../platform/host-classes.js';
import { hasBuiltins } from '../platform/node-builtins.js';
import { isScripted } from '../platform/probes.js';
import { attempt, globalScope, type Scope } from '../platform/runtime.js';
import { bridgeMultipartParser } from './multipart-parser.js';
import type { Patches } from './patches.js';
import { replaceDeep } from './replace-deep.js';
import { fromHostList, originalOf, toHostList, toTwin } from './twins.js';

type Call = (args: Scope[]) => Scope;

/** Makes one call of a host's API, with `toHost` applied wherever that API takes a blob. */
type Crossing = (call: Call, args: Scope[], toHost: (value: unknown) => unknown) => unknown;

const asArgument: Crossing = (call, args, toHost) => call(args.map(toHost));

const inMessage: Crossing = (call, args, toHost) =>
  call(args.map((value, index) => (index === 0 ? replaceDeep(value, isBlobOrList, toHost) : value)));

const inClipboardItems: Crossing = (call, [items, options], toHost) => {
  const isData = (value: object): boolean => isBlob(value) || 'then' in value;
  return call([replaceDeep(items, isData, (data) => (data.then ? data.then(toHost) : toHost(data))), options]);
};

const asInitBody: Crossing = (call, args, toHost) => {
  const body = args[1]?.body;
  return call(isBlob(body) ? withBody(args, toHost(body)) : args);
};

/** `fetch` can wait, so it also takes a blob that gives its bytes only asynchronously. */
const asFetchBody: Crossing = (call, args, toHost) => {
  const body = args[1]?.body;
  if (!isBlob(body)) return call(args);
  const twin = attempt(() => toHost(body));
  if (twin) return call(withBody(args, twin));
  const blob = body as BlobLike;
  return readAsArrayBuffer(blob).then((bytes) => call(withBody(args, toHost(new Blob([bytes], { type: blob.type })))));
};

/** The entry's File is made here, or Node would make it from the global class and then refuse it. */
const asFormEntry: Crossing = (call, args, toHost) => {
  const [name, value, filename] = args;
  if (!isBlob(value)) return call(args);
  if (isFile(value) && filename === undefined) return call([name, toHost(value)]);
  const file = new File([originalOf(value as BlobLike)], filename === undefined ? 'blob' : filename, value);
  return call([name, toHost(file)]);
};

const asResult: Crossing = (call, args) => {
  const result = call(args);
  return Array.isArray(result) ? result.map(originalOf) : originalOf(result);
};

/** A clone within this realm can share the bytes, so stand-ins go through the host and are exchanged after. */
const asClone: Crossing = (call, args) => {
  const Host = (runtimeClasses() ?? hostClasses(globalScope))?.Blob;
  const isUnknownToHost = (value: object): boolean => isBlobOrList(value) && !(Host && isBlobOf(Host, value));
  const standIns = new Map<object, unknown>();
  const value = replaceDeep(args[0], isUnknownToHost, (original) => {
    const standIn = {};
    standIns.set(standIn, isOwnFileList(original) ? cloneList(original) : cloneBlob(originalOf(original)));
    return standIn;
  });
  if (standIns.size === 0) return call(args);
  const [clone, clonedStandIns] = call([[value, [...standIns.keys()]], args[1]]);
  const clones = new Map([...standIns.values()].map((blob, index) => [clonedStandIns[index], blob]));
  return replaceDeep(
    clone,
    (item) => clones.has(item),
    (item) => clones.get(item),
  );
};

/** Which Blob class an API takes. The three differ only under a test DOM. */
type Family = 'dom' | 'fetch' | 'runtime';

/** Each host API that takes or returns blobs. `A#b` is the method `b` of `A.prototype`. */
const table: [Crossing, Family, ...paths: string[]][] = [
  [asFetchBody, 'fetch', 'fetch'],
  [asInitBody, 'fetch', 'Request'],
  [asArgument, 'fetch', 'Response'],
  [asFormEntry, 'dom', 'FormData#append', 'FormData#set'],
  [asResult, 'dom', 'FormData#get', 'FormData#getAll', 'DataTransferItem#getAsFile'],
  [asArgument, 'dom', 'XMLHttpRequest#send', 'Navigator#sendBeacon', 'WebSocket#send', 'RTCDataChannel#send'],
  [asArgument, 'dom', 'createImageBitmap', 'DataTransferItemList#add'],
  [asClone, 'runtime', 'structuredClone'],
  [inMessage, 'runtime', 'MessagePort#postMessage', 'BroadcastChannel#postMessage', 'Worker#postMessage'],
  [inMessage, 'dom', 'postMessage', 'ServiceWorker#postMessage', 'Client#postMessage'],
  [inMessage, 'runtime', 'IDBObjectStore#add', 'IDBObjectStore#put', 'IDBCursor#update'],
  [inMessage, 'dom', 'History#pushState', 'History#replaceState', 'Navigator#share', 'Navigator#canShare'],
  [inMessage, 'dom', 'FileSystemWritableFileStream#write'],
  [inClipboardItems, 'dom', 'ClipboardItem'],
];

const adopters: Scope[] = [Blob, File, FileList];

function isBlobOrList(value: object): boolean {
  return isBlob(value) || isOwnFileList(value);
}

/** The arguments of `fetch` or `Request` with another body. Inherited members of `init` stay in reach. */
export function withBody([input, init]: Scope[], body: unknown): Scope[] {
  return [input, new Proxy({ ...init, body }, { get: (own, key) => (key in own ? own : init)[key] })];
}

function cloneBlob(blob: BlobLike): Blob {
  const data = toBlobData(blob, 'structuredClone: the Blob');
  return setData(isFile(blob) ? new File([], blob.name, { lastModified: blob.lastModified }) : new Blob(), data);
}

function cloneList(list: FileList): FileList {
  return createFileList(Array.from(list, cloneBlob) as File[]);
}

/** Lets the host's APIs take our blobs, and the host's blobs pass for ours. */
export function bridgeHost(patches: Patches): void {
  const { target } = patches;
  const dom = hostClasses(target);
  const families = { dom, fetch: fetchClasses(target), runtime: runtimeClasses() ?? dom };

  for (const [crossing, family, ...paths] of table) {
    for (const path of paths) {
      const [name, method] = path.split('#');
      const api = path.replace('#', '.');
      const toHost = (value: unknown): unknown =>
        isOwnFileList(value) ? toHostList(value, target, api) : toTwin(value, families[family], api);
      const holder = method ? target[name]?.prototype : target;
      patches.wrap(holder, method ?? name, (call, args) => crossing(call, args, toHost));
    }
  }
  for (const name of ['HTMLInputElement', 'DataTransfer']) bridgeFiles(patches, name);
  if (hasBuiltins) bridgeMultipartParser(patches, families.fetch);

  for (const Ours of adopters) {
    patches.define(Ours, Symbol.hasInstance, { value: hasInstance });
    // `new blob.constructor(parts)` would otherwise reach the host's constructor, which takes ours for text.
    const Host = hostValue(target, Ours.name);
    if (Host && Host.prototype?.constructor === Host) patches.set(Host.prototype, 'constructor', Ours);
  }
}

function bridgeFiles(patches: Patches, name: string): void {
  const { target } = patches;
  const prototype = target[name]?.prototype;
  const { get, set, enumerable } = Object.getOwnPropertyDescriptor(prototype ?? {}, 'files') ?? {};
  if (!get) return;
  patches.define(prototype, 'files', {
    get: new Proxy(get, {
      apply(_, self) {
        const list = get.call(self);
        return list && target.FileList === FileList ? fromHostList(list) : list;
      },
    }),
    set:
      set &&
      new Proxy(set, {
        apply: (_, self, [list]) =>
          set.call(self, isOwnFileList(list) ? toHostList(list, target, `${name}.files`) : list),
      }),
    enumerable,
  });
}

/** Whether `value` is an instance of the class that a host has, or had, under `name`. */
function isHostInstance(value: Scope, name: 'Blob' | 'File' | 'FileList'): boolean {
  const hosts = [runtimeClasses(), ...knownScopes()].map((scope) => hostValue(scope, name)).filter(Boolean);
  if (hosts.length > 0) return hosts.some((Host) => value instanceof Host);
  // With its class deleted, a host still makes instances. They are known by the class's name.
  const Class = value?.constructor;
  return !!Class && !isScripted(Class) && (Class.name === name || (name === 'Blob' && Class.name === 'File'));
}

/** One function for every installation, so that our classes refer to no target. */
function hasInstance(this: Scope, value: unknown): boolean {
  if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
  // Subclasses inherit this method, but not the host's instances.
  const Adopter = adopters.find((Ours) => Ours.prototype === this.prototype);
  return !!Adopter && isHostInstance(value, Adopter.name);
}
