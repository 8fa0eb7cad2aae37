import { attempt } from './runtime.js';

/** A reference that does not keep `object` alive, where the engine has such a thing. */
export function weakly<T extends object>(object: T): { deref(): T | undefined } {
  return attempt(() => new WeakRef(object).deref()) === object ? new WeakRef(object) : { deref: () => object };
}
