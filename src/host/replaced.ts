// Every class and function that this package puts on a host carries a map of what it replaced, by holder.
// The key is a registered symbol, so that a second copy of the package sees through it too.
import { type Callable, hasOwn, isCallable, member } from '../platform/runtime.js';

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
