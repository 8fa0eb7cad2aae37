import type { Around, Patcher } from '../bridge/adapter.js';
import { rememberHostValue } from '../platform/host-classes.js';
import { type Callable, type GlobalScope, isCallable, member } from '../platform/runtime.js';

/** One changed property, or with a null key, one changed prototype. */
interface Patch {
  readonly key: PropertyKey | null;
  restore: () => void;
}

/** Each object's patches in force, oldest first, so that installations can be undone in any order. */
const patchesByHolder = new WeakMap<object, Patch[]>();

const featuresByTarget = new WeakMap<object, Set<string>>();

/** The changes that one `install()` made to one target. */
export class Patches implements Patcher {
  private undoSteps: (() => void)[] = [];

  constructor(readonly target: GlobalScope) {}

  claim(feature: string): boolean {
    const features = featuresByTarget.get(this.target) ?? new Set();
    if (features.has(feature)) return false;
    featuresByTarget.set(this.target, features.add(feature));
    this.onUndo(() => features.delete(feature));
    return true;
  }

  define(holder: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
    const saved = Object.getOwnPropertyDescriptor(holder, key);
    // A script's top-level `var` makes a global that can be assigned but not redefined.
    const isLocked = saved?.configurable === false;
    const value: unknown = descriptor.value;
    Object.defineProperty(holder, key, isLocked ? { value } : { configurable: true, ...descriptor });
    this.record(holder, key, () => {
      if (saved) Object.defineProperty(holder, key, saved);
      else Reflect.deleteProperty(holder, key);
    });
  }

  set(holder: object, key: PropertyKey, value: unknown, enumerable = true): void {
    const existing = Object.getOwnPropertyDescriptor(holder, key);
    this.define(holder, key, { value, writable: true, enumerable: existing?.enumerable ?? enumerable });
  }

  supply(holder: object, name: string, value: object, enumerable = true): void {
    if (member(holder, name) === value) return;
    this.onUndo(rememberHostValue(holder, name, value));
    this.set(holder, name, value, enumerable);
  }

  wrap(holder: object | undefined, key: PropertyKey, around: Around): void {
    const original = member(holder, key);
    if (!holder || !isCallable(original)) return;
    const wrapper: Callable = new Proxy(original, {
      apply: (_, self: unknown, args: unknown[]) => around((given) => original.apply(self, given), args, self),
      construct(_, args: unknown[], newTarget) {
        const Class = newTarget === wrapper ? original : (newTarget as Callable);
        return around((given) => Reflect.construct(original, given, Class), args, undefined) as object;
      },
    });
    this.set(holder, key, wrapper, typeof key === 'string' && !/^[A-Z]/.test(key));
    if (original.prototype?.constructor === original) this.set(original.prototype, 'constructor', wrapper);
  }

  setPrototype(holder: object, prototype: object): void {
    const saved = Object.getPrototypeOf(holder) as object | null;
    Object.setPrototypeOf(holder, prototype);
    this.record(holder, null, () => Reflect.setPrototypeOf(holder, saved));
  }

  onUndo(step: () => void): void {
    this.undoSteps.unshift(step);
  }

  undo(): void {
    const steps = this.undoSteps;
    this.undoSteps = [];
    for (const step of steps) step();
  }

  private record(holder: object, key: Patch['key'], restore: () => void): void {
    const patch = { key, restore };
    const inForce = patchesByHolder.get(holder) ?? [];
    patchesByHolder.set(holder, inForce);
    inForce.push(patch);
    this.onUndo(() => {
      const index = inForce.indexOf(patch);
      inForce.splice(index, 1);
      const later = inForce.slice(index).find((other) => other.key === key);
      if (later) later.restore = patch.restore;
      else patch.restore();
    });
  }
}
