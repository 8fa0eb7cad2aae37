import { ownData, ownFileData } from '../../file-api/blob-data.js';
import { adoption, Blob } from '../../file-api/blob.js';
import { FileList } from '../../file-api/file-list.js';
import { FileReader } from '../../file-api/file-reader.js';
import { File } from '../../file-api/file.js';
import { inherits } from '../../file-api/instances.js';
import { copyBytes } from '../../host/reading/foreign-blob-sync.js';
import {
  type BlobClasses,
  hostClasses,
  hostValue,
  isBlobOf,
  isWrittenInJS,
  knownScopes,
  runtimeClasses,
} from '../../host/classes.js';
import { attempt, hasOwn, isCallable, member } from '../../platform/runtime.js';
import type { Patches } from '../../host/patches.js';

// The way back. A host hands out its own blobs in too many places to list, and libraries test them by their prototype
// chain. So the host's classes are made to inherit from ours.

const ours = { File, Blob, FileList, FileReader };

type Name = keyof typeof ours;

const names = Object.keys(ours) as Name[];

const parentOf = (object: object): object | null => Object.getPrototypeOf(object) as object | null;

/** The classes that hosts have, or had, under `name`. */
function hostsOf(name: Name): { prototype?: object }[] {
  const scopes = knownScopes();
  return [runtimeClasses(), ...scopes, ...scopes.map(hostClasses)].map((it) => hostValue(it, name)).filter(isCallable);
}

function isHostInstance(value: unknown, name: Name): boolean {
  const hosts = hostsOf(name);
  if (hosts.length > 0) return hosts.some((Host) => value instanceof (Host as typeof Object));
  // With its class deleted, a host still makes instances. They are known by the class's name.
  const Class = member(value, 'constructor');
  return isCallable(Class) && !isWrittenInJS(Class) && (Class.name === name || (name === 'Blob' && Class.name === 'File'));
}

/** Stricter than `instanceof`, which an object passes by merely inheriting. */
function isAdopted(value: unknown, name: 'Blob' | 'File'): boolean {
  if (!hasOwn(FileList, Symbol.hasInstance) || !isHostInstance(value, name)) return false;
  const hosts = hostsOf('Blob');
  return hosts.length === 0 || hosts.some((Host) => isBlobOf(Host, value));
}

/** One function for every installation, so that our classes refer to no target. */
function hasInstance(this: { prototype: object }, value: unknown): boolean {
  if (inherits(this, value)) return true;
  // Subclasses inherit this method, but not the host's instances.
  const name = names.find((it) => ours[it].prototype === this.prototype);
  if (!name) return false;
  // Only the blobs of this package, whichever copy made them, have this method.
  const isPackages = isCallable(member(value, copyBytes));
  if (name === 'Blob' && (isPackages || ownData(value))) return true;
  if (name === 'File' && (isPackages ? member(value, Symbol.toStringTag) === name : ownFileData(value))) return true;
  return isHostInstance(value, name);
}

/** Lets ours pass for instances of `Host`. A scripted host will then use them, so there a blob has to be a real one. */
function passForHosts(patches: Patches, Host: { prototype?: object }, name: Name): void {
  const sizeOf = (blob: unknown): unknown => attempt((): unknown => Reflect.get(Host.prototype ?? {}, 'size', blob));
  const isUsable = (value: unknown): boolean =>
    !isWrittenInJS(Host) || !inherits(Blob, value) || sizeOf(value) !== undefined;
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
export function adoptHostInstances(patches: Patches, working: BlobClasses | undefined): void {
  const { target } = patches;
  adoption.isAdopted = isAdopted;
  for (const name of names) {
    patches.define(ours[name], Symbol.hasInstance, { value: hasInstance });
    const Host = hostValue(target, name);
    // A class that shares another's prototype has a test of its own.
    if (!Host?.prototype || (name === 'File' && Host.prototype === hostValue(target, 'Blob')?.prototype)) continue;
    // `new blob.constructor(parts)` would otherwise reach the host's constructor, which may take ours for text.
    if (Host.prototype.constructor === Host) patches.set(Host.prototype, 'constructor', ours[name]);
    if (working) passForHosts(patches, Host, name);
  }
  if (!working) return;

  // There are two where the global Blob is a runtime's and the global File a DOM's.
  for (const HostBlob of new Set([working.Blob, hostValue(target, 'Blob') ?? working.Blob])) {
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
    const from = hostValue(patches.target, name)?.prototype ?? {};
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
