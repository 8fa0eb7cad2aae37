import { adapters, firstAnswer } from './adapters.js';
import { attempt, type Callable, type GlobalScope, globalScope, hasOwn, isCallable, member } from '../platform/runtime.js';

// Every class and function that this package puts on a host carries a map of what it replaced, by holder.
// The key is a registered symbol, so that a second copy of the package sees through it too.
const replaced = /* @__PURE__ */ Symbol.for('file-api-polyfill.replaced');

const replacedBy = (value: unknown): WeakMap<object, unknown> => member(value, replaced) as WeakMap<object, unknown>;

export function markAsOurs<T extends object>(value: T): T {
  return Object.defineProperty(value, replaced, { value: new WeakMap() });
}

export function isOurs(value: unknown): boolean {
  return isCallable(value) && hasOwn(value, replaced);
}

/** A method that `install()` added does not count: it would come straight back to this package. */
export function hasOwnMethod(object: object, name: string): boolean {
  const method = member(object, name);
  return isCallable(method) && !isOurs(method);
}

/** What this copy has replaced. It holds even after a test has put a spy over our replacement. */
const replacedByHolder = new WeakMap<object, Map<string, unknown>>();

/** The function or class that the host itself has, or had before `install()`, at `holder[name]`. */
export function hostValue(holder: object | undefined, name: string): Callable | undefined {
  if (!holder) return undefined;
  const known = replacedByHolder.get(holder);
  let value = known?.has(name) ? known.get(name) : member(holder, name);
  if (isOurs(value)) value = replacedBy(value).get(holder);
  return isCallable(value) ? value : undefined;
}

/** Returns a function that forgets it again. */
export function rememberHostValue(holder: object, name: string, replacement: object): () => void {
  const value = hostValue(holder, name);
  const known = replacedByHolder.get(holder) ?? new Map<string, unknown>();
  replacedByHolder.set(holder, known.set(name, value));
  replacedBy(replacement).set(holder, value);
  return () => void known.delete(name);
}

const targets = new Set<{ deref(): GlobalScope | undefined }>();

/** Notes a target of `install()`, without keeping it alive. Returns a function that forgets it. */
export function addScope(scope: GlobalScope): () => void {
  const reference = typeof WeakRef === 'function' ? new WeakRef(scope) : { deref: () => scope };
  targets.add(reference);
  return () => void targets.delete(reference);
}

/** The global and each target that an `install()` is in force on. */
export function knownScopes(): GlobalScope[] {
  return [globalScope, ...Array.from(targets, (reference) => reference.deref())].filter((scope) => !!scope);
}

/** One implementation's classes. A test DOM and the runtime under it each accept only their own. */
export interface BlobClasses {
  Blob: typeof Blob;
  File?: typeof File;
}

export function runtimeClasses(): BlobClasses | undefined {
  return firstAnswer(adapters, (adapter) => adapter.runtimeClasses?.());
}

/** The classes of the scope's DOM, or else the runtime's. */
export function hostClasses(scope: GlobalScope): BlobClasses | undefined {
  const File = hostValue(scope, 'File');
  // A scope may have one implementation's Blob and another's File, and then the File tells which is the DOM.
  const Parent: unknown = File && Object.getPrototypeOf(File);
  const Blob = member(Parent, 'name') === 'Blob' && !isOurs(Parent) ? Parent : hostValue(scope, 'Blob');
  return Blob ? ({ Blob, File } as BlobClasses) : runtimeClasses();
}

/** True for a real instance of `Class` from any realm. */
export function isBlobOf(Class: { prototype?: object }, value: unknown): boolean {
  const size: { get?: (this: unknown) => unknown } = Object.getOwnPropertyDescriptor(Class.prototype, 'size') ?? {};
  return size.get ? typeof attempt(() => size.get?.call(value)) === 'number' : value instanceof (Class as Callable);
}

/** Whether a function is JavaScript, and so sees prototypes and globals where a native one sees internal slots. */
export function isWrittenInJS(func: unknown): boolean {
  return isCallable(func) && !Function.prototype.toString.call(func).includes('[native code]');
}
