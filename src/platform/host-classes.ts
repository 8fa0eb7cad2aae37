import { takesAsBody } from './probes.js';
import { builtin } from './node-builtins.js';
import { attempt, globalScope, type Scope } from './runtime.js';

// Every class and function that this package puts on a host carries a map of what it replaced, by holder.
// The key is a registered symbol, so that a second copy of the package sees through it too.
const replaced = Symbol.for('file-api-polyfill.replaced');

export function markAsOurs<T extends object>(value: T): T {
  return Object.defineProperty(value, replaced, { value: new WeakMap() });
}

export function isOurs(value: Scope): boolean {
  return typeof value === 'function' && Object.prototype.hasOwnProperty.call(value, replaced);
}

/** What this copy has replaced. It holds even after a test has put a spy over our replacement. */
const replacedByHolder = new WeakMap<object, Map<string, unknown>>();

/** What the host itself has, or had before `install()`, at `holder[name]`. */
export function hostValue(holder: Scope, name: string): Scope {
  const known = replacedByHolder.get(holder);
  if (known?.has(name)) return known.get(name);
  const value = holder?.[name];
  return isOurs(value) ? value[replaced].get(holder) : value;
}

/** Returns a function that forgets it again. */
export function rememberHostValue(holder: Scope, name: string, replacement: Scope): () => void {
  const value = hostValue(holder, name);
  const known = replacedByHolder.get(holder) ?? new Map();
  replacedByHolder.set(holder, known.set(name, value));
  replacement[replaced].set(holder, value);
  return () => void known.delete(name);
}

const targets = new Set<{ deref(): Scope }>();

/** Notes a target of `install()`, without keeping it alive. Returns a function that forgets it. */
export function addScope(scope: Scope): () => void {
  const reference = typeof WeakRef === 'function' ? new WeakRef(scope) : { deref: () => scope };
  targets.add(reference);
  return () => void targets.delete(reference);
}

/** The global and each target that an `install()` is in force on. */
export function knownScopes(): Scope[] {
  return [globalScope, ...Array.from(targets, (reference) => reference.deref())].filter(Boolean);
}

/** One implementation's classes. A test DOM and the runtime under it each accept only their own. */
export interface BlobClasses {
  Blob: typeof Blob;
  File?: typeof File;
}

/** Node's own classes, where there is a Node. */
export function runtimeClasses(): BlobClasses | undefined {
  return builtin('buffer') as BlobClasses | undefined;
}

export function hostClasses(scope: Scope): BlobClasses | undefined {
  const Blob = hostValue(scope, 'Blob');
  return typeof Blob === 'function' ? { Blob, File: hostValue(scope, 'File') } : runtimeClasses();
}

/** By Response's prototype. The first answer stands, because a bridged Response takes every Blob. */
const takesRuntimeBlobs = new WeakMap<object, boolean>();

/** The classes that the scope's fetch takes: under jsdom the runtime's, under happy-dom its own. */
export function fetchClasses(scope: Scope): BlobClasses | undefined {
  const own = hostClasses(scope);
  const runtime = runtimeClasses();
  const key = scope.Response?.prototype;
  if (!runtime || !key || own?.Blob === runtime.Blob) return own;
  if (!takesRuntimeBlobs.has(key)) takesRuntimeBlobs.set(key, takesAsBody(scope.Response, runtime.Blob));
  return takesRuntimeBlobs.get(key) ? runtime : own;
}

/** True for an instance of `Class` from any realm. */
export function isBlobOf(Class: Scope, value: unknown): boolean {
  const getSize = Object.getOwnPropertyDescriptor(Class.prototype, 'size')?.get;
  return getSize ? typeof attempt(() => getSize.call(value)) === 'number' : value instanceof Class;
}

/** Bun silently leaves a `Bun.file()` out of a Blob of several parts. */
export function isUsablePart(HostBlob: typeof Blob, blob: Blob): boolean {
  return isBlobOf(HostBlob, blob) && new HostBlob([blob.slice(0, 1), '.']).size === Math.min(blob.size, 1) + 1;
}
