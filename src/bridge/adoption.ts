import { ownData, ownFileData } from '../file-api/blob-data.js';
import { adoption, Blob } from '../file-api/blob.js';
import { FileList } from '../file-api/file-list.js';
import { File } from '../file-api/file.js';
import { inherits } from '../file-api/instances.js';
import { copyBytes } from '../platform/foreign-blob-sync.js';
import {
  type BlobClasses,
  hostClasses,
  hostValue,
  isBlobOf,
  isScripted,
  knownScopes,
  runtimeClasses,
} from '../platform/host-classes.js';
import { isCallable, member } from '../platform/runtime.js';
import type { Patcher } from './adapter.js';

// The way back. A host hands out its own blobs in too many places to list, and libraries test them by their prototype
// chain. So the host's classes are made to inherit from ours.

type Name = 'Blob' | 'File' | 'FileList';

const ours: Record<Name, { prototype: object }> = { Blob, File, FileList };
const names = Object.keys(ours) as Name[];

const parentOf = (object: object): object | null => Object.getPrototypeOf(object) as object | null;
const hasOwn = (object: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(object, key);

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
  return isCallable(Class) && !isScripted(Class) && (Class.name === name || (name === 'Blob' && Class.name === 'File'));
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
  if (name === 'Blob' && (ownData(value) || isCallable(member(value, copyBytes)))) return true;
  if (name === 'File' && (ownFileData(value) || (value instanceof Blob && member(value, Symbol.toStringTag) === name))) {
    return true;
  }
  return isHostInstance(value, name);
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

function inheritBlob(patches: Patcher, HostBlob: { prototype?: object }): void {
  const base = baseOf(HostBlob, isRoot);
  if (base && hasOwn(base, 'slice') && !hasOwn(base, copyBytes)) patches.setPrototype(base, Blob.prototype);
}

/**
 * A chain cannot lead from the host's File through both the host's Blob and our File. So a copy of the host's Blob
 * members takes that class's place, and `instanceof` is told.
 */
function inheritFile(patches: Patcher, { Blob: HostBlob, File: HostFile }: BlobClasses): void {
  const base = HostFile && baseOf(HostFile, (prototype) => hasOwn(parentOf(prototype) ?? {}, 'slice'));
  if (!base || !hasOwn(HostBlob.prototype, 'slice')) return;
  const link = Object.create(File.prototype) as object;
  for (const key of Reflect.ownKeys(HostBlob.prototype)) {
    Object.defineProperty(link, key, Object.getOwnPropertyDescriptor(HostBlob.prototype, key) as PropertyDescriptor);
  }
  patches.setPrototype(base, link);
  const value = function (this: unknown, candidate: unknown): boolean {
    return inherits(this, candidate) || (this === HostBlob && inherits(HostFile, candidate));
  };
  patches.define(HostBlob, Symbol.hasInstance, { value });
}

/** Lets the host's blobs and lists pass for ours. `working` is the host's classes, if they can be relied on. */
export function adoptHostInstances(patches: Patcher, working: BlobClasses | undefined): void {
  const { target } = patches;
  adoption.isAdopted = isAdopted;
  for (const name of names) {
    patches.define(ours[name], Symbol.hasInstance, { value: hasInstance });
    // `new blob.constructor(parts)` would otherwise reach the host's constructor, which takes ours for text.
    const Host = hostValue(target, name);
    if (Host?.prototype?.constructor === Host && Host?.prototype) patches.set(Host.prototype, 'constructor', ours[name]);
  }
  if (!working) return;

  for (const HostBlob of new Set([working.Blob, hostValue(target, 'Blob') ?? working.Blob])) inheritBlob(patches, HostBlob);
  // A runtime's own code tests its Files by their chain, so that has to stay whole.
  if (working.Blob !== runtimeClasses()?.Blob) inheritFile(patches, working);
  const list = hostValue(target, 'FileList')?.prototype;
  if (list && isRoot(list)) patches.setPrototype(list, FileList.prototype);
}
