import { attempt, type Callable, isCallable } from '../platform/runtime.js';

/** True for a real instance of `Class` from any realm. */
export function isBlobOf(Class: { prototype?: object }, value: unknown): boolean {
  const size: { get?: (this: unknown) => unknown } = Object.getOwnPropertyDescriptor(Class.prototype, 'size') ?? {};
  return size.get ? typeof attempt(() => size.get?.call(value)) === 'number' : value instanceof (Class as Callable);
}

/** Whether a function is JavaScript, and so sees prototypes and globals where a native one sees internal slots. */
export function isWrittenInJS(func: unknown): boolean {
  return isCallable(func) && !Function.prototype.toString.call(func).includes('[native code]');
}

/** What the engine calls `value`, which for a host's object is its interface, whatever became of that global. */
export function classStringOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
