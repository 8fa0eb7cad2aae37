import { classStringOf } from '../../host/brands.js';
import type { Patches } from '../../host/patches.js';
import { inherits } from '../../platform/runtime.js';

/** A host whose class is gone or cannot be constructed still hands out instances, which must pass for `Class`'s. */
export function acceptHostInstances(patches: Pick<Patches, 'define'>, Class: { name: string }): void {
  patches.define(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return inherits(this, value) || (this === Class && classStringOf(value) === Class.name);
    },
  });
}
