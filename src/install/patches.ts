import { rememberHostValue } from '../platform/host-classes.js';
import type { Scope } from '../platform/runtime.js';

interface Patch {
  readonly holder: Scope;
  readonly key: PropertyKey;
  saved: PropertyDescriptor | undefined;
}

type Around = (call: (args: Scope[]) => Scope, args: Scope[], self: Scope) => unknown;

/** Each object's patches in force, oldest first, so that installations can be undone in any order. */
const patchesByHolder = new WeakMap<object, Patch[]>();

const featuresByTarget = new WeakMap<object, Set<string>>();

/** The changes that one `install()` made to one target. */
export class Patches {
  private undoSteps: (() => void)[] = [];

  constructor(readonly target: Scope) {}

  /** True if no installation in force has claimed `feature` on this target yet. */
  claim(feature: string): boolean {
    const features = featuresByTarget.get(this.target) ?? new Set();
    if (features.has(feature)) return false;
    featuresByTarget.set(this.target, features.add(feature));
    this.onUndo(() => features.delete(feature));
    return true;
  }

  define(holder: Scope, key: PropertyKey, descriptor: PropertyDescriptor): void {
    const patch = { holder, key, saved: Object.getOwnPropertyDescriptor(holder, key) };
    // A script's top-level `var` makes a global that can be assigned but not redefined.
    const isLocked = patch.saved?.configurable === false;
    Object.defineProperty(holder, key, isLocked ? { value: descriptor.value } : { configurable: true, ...descriptor });
    patchesByHolder.set(holder, [...(patchesByHolder.get(holder) ?? []), patch]);
    this.onUndo(() => restore(patch));
  }

  /** Sets a property as Web IDL would define it, or with the enumerability that it has. */
  set(holder: Scope, name: string, value: unknown, enumerable = true): void {
    const existing = Object.getOwnPropertyDescriptor(holder, name);
    this.define(holder, name, { value, writable: true, enumerable: existing?.enumerable ?? enumerable });
  }

  /** Like `set`, for a value marked as ours, through which the host's own can still be found. */
  supply(holder: Scope, name: string, value: object, enumerable = true): void {
    if (holder[name] === value) return;
    this.onUndo(rememberHostValue(holder, name, value));
    this.set(holder, name, value, enumerable);
  }

  /** Routes calls of a host's function or class through `around`, keeping its name, length and statics. */
  wrap(holder: Scope, name: string, around: Around): void {
    const original = holder?.[name];
    if (typeof original !== 'function') return;
    const wrapper: Scope = new Proxy(original, {
      apply: (_, self, args) => around((given) => Reflect.apply(original, self, given), args, self),
      construct(_, args, newTarget) {
        const Class = newTarget === wrapper ? original : newTarget;
        return around((given) => Reflect.construct(original, given, Class), args, undefined) as object;
      },
    });
    this.set(holder, name, wrapper, !/^[A-Z]/.test(name));
    if (original.prototype?.constructor === original) this.set(original.prototype, 'constructor', wrapper);
  }

  onUndo(step: () => void): void {
    this.undoSteps.unshift(step);
  }

  undo(): void {
    const steps = this.undoSteps;
    this.undoSteps = [];
    for (const step of steps) step();
  }
}

function restore(patch: Patch): void {
  const { holder, key, saved } = patch;
  const inForce = patchesByHolder.get(holder) as Patch[];
  const index = inForce.indexOf(patch);
  inForce.splice(index, 1);
  const later = inForce.slice(index).find((other) => other.key === key);
  if (later) later.saved = saved;
  else if (saved) Object.defineProperty(holder, key, saved);
  else Reflect.deleteProperty(holder, key);
}
