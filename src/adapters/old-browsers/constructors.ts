import type { Patches } from '../../host/patches.js';
import { inherits, member } from '../../platform/runtime.js';

/** Puts `Class` in the place of a host's class that cannot be constructed. The host's instances are its own too. */
export function replaceClass(patches: Patches, name: 'Blob' | 'File', Class: { prototype: object }): void {
  const prototype = member(patches.target[name], 'prototype') as object;
  Object.defineProperty(Class, 'prototype', { value: prototype, writable: false });
  // Behind a Proxy it reads as native code, which tells the bridge that its instances are real.
  const standIn = new Proxy(Class, {});
  patches.set(prototype, 'constructor', standIn, false);
  patches.set(patches.target, name, standIn, false);
}

/** The prototype that `new` gave to `self`, which is a subclass's if one is being constructed. */
export function prototypeFor(self: unknown, Class: { name: string }): object {
  if (!inherits(Class, self)) throw new TypeError(`${Class.name} constructor: it must be called with new.`);
  return Object.getPrototypeOf(self) as object;
}
