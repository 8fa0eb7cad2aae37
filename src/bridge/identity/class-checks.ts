import { ownData, ownFileData, unwrap } from '../../file-api/blob-data.js';
import { Blob } from '../../file-api/blob.js';
import { FileList } from '../../file-api/file-list.js';
import { FileReader } from '../../file-api/file-reader.js';
import { File } from '../../file-api/file.js';
import { instances } from '../../file-api/instances.js';
import type { BlobClasses } from '../../host/adapters.js';
import { classStringOf, isBlobOf, isWrittenInJS } from '../../host/brands.js';
import { appFileClass, blobClassesIn, hostClasses, runtimeClasses } from '../../host/classes.js';
import { knownScopes } from '../../host/known-scopes.js';
import type { Patches } from '../../host/patches.js';
import { copyBytes } from '../../host/reading/foreign-blob-sync.js';
import { hostValue } from '../../host/replaced.js';
import { attempt, type Callable, hasOwn, inherits, isCallable, member } from '../../platform/runtime.js';
import { asInstanceOf } from './subclass.js';

// The way back. A host hands out its own blobs in too many places to list, and libraries test them by their prototype
// chain. So the host's classes are made to inherit from ours.

const ours = { File, Blob, FileList, FileReader };

type Name = keyof typeof ours;

const names = Object.keys(ours) as Name[];

const parentOf = (object: object): object | null => Object.getPrototypeOf(object) as object | null;

/** The classes that hosts have, or had, under `name`. For File, that includes a program's own. */
function hostsOf(name: Name): Callable[] {
  const scopes = knownScopes();
  const all = [runtimeClasses(), ...scopes, ...scopes.map(hostClasses)].map((holder) => hostValue(holder, name));
  return all.filter((Host): Host is Callable => !!Host?.prototype);
}

function isHostInstance(value: unknown, name: Name): boolean {
  const hosts = hostsOf(name);
  if (hosts.length > 0) return hosts.some((Host) => value instanceof Host);
  // With its class deleted, a host still makes instances. They are known by the class's name.
  const Class = member(value, 'constructor');
  if (!isCallable(Class) || isWrittenInJS(Class)) return false;
  return Class.name === name || (name === 'Blob' && Class.name === 'File');
}

/** Once a program's own File has been replaced, anything may be one. */
let hasAppFiles = false;

const isAppFile = (value: unknown): boolean =>
  hasAppFiles && knownScopes().some((scope) => attempt(() => inherits(appFileClass(scope), value)));

/** Stricter than `instanceof`, which an object passes by merely inheriting. */
function includes(value: unknown, name: 'Blob' | 'File'): boolean {
  if (!hasOwn(FileList, Symbol.hasInstance) || !isHostInstance(value, name)) return false;
  const hosts = hostsOf('Blob');
  // Old WebKit has no getter that could refuse such an object, but its class string gives it away.
  const isReal = (Host: Callable): boolean =>
    isBlobOf(Host, value) && (classStringOf(value) !== 'Object' || isWrittenInJS(Host));
  return hosts.length === 0 || hosts.some(isReal) || isAppFile(value);
}

/** Where ours has replaced a class that takes other arguments, code that passed those goes on working. */
function constructOtherwise(name: 'File' | 'FileList', args: unknown[], Class: object): object | undefined {
  for (const scope of knownScopes().filter((it) => it[name] === ours[name])) {
    const Earlier = name === 'File' ? appFileClass(scope) : hostValue(scope, name);
    const instance = Earlier && attempt(() => new Earlier(...args));
    if (instance) return name === 'File' ? asInstanceOf(Class, File, instance) : instance;
  }
  return undefined;
}

function hasInstance(this: { prototype: object }, value: unknown): boolean {
  if (inherits(this, value)) return true;
  // Subclasses inherit this method, but not the host's instances.
  const name = names.find((it) => ours[it].prototype === this.prototype);
  if (!name || !value) return false;
  // Only the blobs of this package, whichever copy made them, have this method.
  const isPackages = isCallable(attempt(() => member(value, copyBytes)));
  if (name === 'Blob' && (isPackages || ownData(value))) return true;
  if (name === 'File' && (isPackages ? member(value, Symbol.toStringTag) === name : ownFileData(value))) return true;
  return isHostInstance(value, name);
}

/** Libraries ask `instanceof Blob` of everything, so what has not a blob's shape is turned away at once. */
function hasBlobInstance(this: { prototype: object }, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  try {
    const { slice } = value as { slice?: unknown };
    const mayBeBlob = slice !== undefined && !Array.isArray(value) && !ArrayBuffer.isView(value) && 'size' in value;
    if (mayBeBlob || hasAppFiles) return hasInstance.call(this, value);
  } catch {
    // Another origin's window refuses to be asked.
  }
  return inherits(this, value);
}

/** Lets ours pass for instances of `Host`. A host in JavaScript will then use them, so it needs real ones. */
function passForHosts(patches: Patches, Host: { prototype?: object }, name: Name): void {
  const sizeOf = (blob: unknown): unknown => attempt((): unknown => Reflect.get(Host.prototype ?? {}, 'size', blob));
  // One of the host's own passes behind a Proxy too, even where it does not work there.
  const behindProxy = (value: unknown): unknown => attempt(() => (member(value, unwrap) as () => unknown)());
  const isUsable = (value: unknown): boolean =>
    !isWrittenInJS(Host) || !inherits(Blob, value) || (sizeOf(value) ?? sizeOf(behindProxy(value))) !== undefined;
  const value = function (this: unknown, candidate: unknown): boolean {
    return inherits(this, candidate) || (this === Host && inherits(ours[name], candidate) && isUsable(candidate));
  };
  patches.define(Host, Symbol.hasInstance, { value });
}

/** The first prototype in the chain of `Host` for which `isBase` holds. */
function baseOf(Host: { prototype?: object }, isBase: (prototype: object) => boolean): object | undefined {
  let prototype = Host.prototype ?? null;
  while (prototype && !isBase(prototype)) prototype = parentOf(prototype);
  return prototype ?? undefined;
}

/** Whether all that `prototype` inherits from is a realm's Object, or a class of this package. */
function isRoot(prototype: object): boolean {
  const parent = parentOf(prototype);
  return !parent || !parentOf(parent) || hasOwn(parent, copyBytes) || parent === FileList.prototype;
}

function inheritBlob(patches: Patches, HostBlob: { prototype?: object }): void {
  const base = baseOf(HostBlob, isRoot);
  if (base && hasOwn(base, 'slice') && !hasOwn(base, copyBytes)) patches.setPrototype(base, Blob.prototype);
}

/**
 * A chain cannot lead from the host's File through both the host's Blob and our File. So a copy of the host's Blob
 * members takes that class's place.
 */
export function inheritFile(patches: Patches, { Blob: HostBlob, File: HostFile }: BlobClasses): void {
  const base = HostFile && baseOf(HostFile, (prototype) => hasOwn(parentOf(prototype) ?? {}, 'slice'));
  if (!base || !hasOwn(HostBlob.prototype, 'slice')) return;
  const link = Object.create(File.prototype) as object;
  for (const key of Reflect.ownKeys(HostBlob.prototype)) {
    Object.defineProperty(link, key, Object.getOwnPropertyDescriptor(HostBlob.prototype, key) as PropertyDescriptor);
  }
  patches.setPrototype(base, link);
}

/** Lets the host's instances pass for ours, and ours for its. `working` is its classes, if they can be relied on. */
export function joinClassChecks(patches: Patches, working: BlobClasses | undefined): void {
  const { target } = patches;
  // These refer to no target, so that they keep none alive.
  Object.assign(instances, { includes, constructOtherwise });
  const AppFile = appFileClass(target);
  hasAppFiles ||= !!AppFile;
  for (const key of Object.getOwnPropertyNames(AppFile ?? {}).filter((it) => !(it in File))) {
    const get = (): unknown => member(AppFile, key);
    patches.define(File, key, { get, set: (value: unknown) => Reflect.set(AppFile ?? {}, key, value) });
  }
  for (const name of names) {
    const isBlob = name === 'Blob' || name === 'File';
    patches.define(ours[name], Symbol.hasInstance, { value: isBlob ? hasBlobInstance : hasInstance });
    const Host = name === 'File' && AppFile ? hostClasses(target)?.File : hostValue(target, name);
    // A class that shares another's prototype has a test of its own.
    if (!Host?.prototype || (name === 'File' && Host.prototype === hostValue(target, 'Blob')?.prototype)) continue;
    // `new blob.constructor(parts)` would otherwise reach the host's constructor, which may take ours for text.
    if (Host.prototype.constructor === Host) patches.set(Host.prototype, 'constructor', ours[name]);
    if (working) passForHosts(patches, Host, name);
  }
  if (!working) return;

  for (const HostBlob of blobClassesIn(target)) {
    inheritBlob(patches, HostBlob);
    passForHosts(patches, HostBlob, 'Blob');
  }
  // A runtime's own code tests its Files by their chain, so that has to stay whole.
  if (working.Blob !== runtimeClasses()?.Blob) inheritFile(patches, working);
  const list = hostValue(target, 'FileList')?.prototype;
  if (list && isRoot(list)) patches.setPrototype(list, FileList.prototype);
}

/** Gives our classes what the host or the program has added to the host's. `keysOf` chooses among it. */
export function keepAddedMembers(patches: Patches, keysOf: (prototype: object) => PropertyKey[]): void {
  for (const name of names) {
    const { prototype } = ours[name];
    const Host = hostValue(patches.target, name);
    const from = (Host !== appFileClass(patches.target) && Host?.prototype) || {};
    for (const key of keysOf(from)) {
      const descriptor = { ...Object.getOwnPropertyDescriptor(from, key), configurable: true };
      // The host's getter would throw for an instance that is not a real one.
      descriptor.get &&= function (this: unknown): unknown {
        return attempt((): unknown => Reflect.get(from, key, this));
      };
      if (!(key in prototype)) patches.define(prototype, key, descriptor);
    }
  }
}
