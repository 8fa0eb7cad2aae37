import { type Callable, type GlobalScope, isCallable, member } from '../platform/runtime.js';
import { rememberHostValue } from './replaced.js';

/** Calls the host's function, or constructs its class. */
export type Call = (args: unknown[]) => unknown;

export type Around = (call: Call, args: unknown[], self: unknown) => unknown;

/** One changed property, or with a null key, one changed prototype. */
interface Patch {
  readonly key: PropertyKey | null;
  restore: () => void;
}

/** Each object's patches in force, oldest first, so that installations can be undone in any order. */
type History = WeakMap<object, Patch[]>;

const ownHistory: History = new WeakMap();

/** Under this key, which every release must keep, what we supply shares its history with a second copy. */
const sharedHistory = /* @__PURE__ */ Symbol.for('file-api-polyfill.ledger');

const featuresByTarget = new WeakMap<object, Set<string>>();

/** Whether a property is enumerable where it is defined, which may be up the chain. */
function isEnumerable(holder: object | null, key: PropertyKey): boolean {
  if (!holder) return false;
  const own = Object.getOwnPropertyDescriptor(holder, key);
  return own?.enumerable ?? isEnumerable(Object.getPrototypeOf(holder) as object | null, key);
}

/** The changes that one `install()` made to one target. */
export class Patches {
  private undoSteps: (() => void)[] = [];
  private readonly history: History;

  constructor(readonly target: GlobalScope) {
    const shared = ['Blob', 'FileReader', 'FileList'].map((name) => member(target[name], sharedHistory)).find(Boolean);
    this.history = (shared as History | undefined) ?? ownHistory;
  }

  /** True if no installation in force has claimed `feature` on this target yet. */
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

  /** Sets a property as Web IDL would define it, or with the enumerability that it has. */
  set(holder: object, key: PropertyKey, value: unknown, enumerable = true): void {
    const existing = Object.getOwnPropertyDescriptor(holder, key);
    this.define(holder, key, { value, writable: true, enumerable: existing?.enumerable ?? enumerable });
  }

  /** Like `set`, for a value marked as ours, through which the host's own can still be found. */
  supply(holder: object, name: string, value: object, enumerable = true): void {
    if (member(holder, name) === value) return;
    this.onUndo(rememberHostValue(holder, name, value));
    this.define(value, sharedHistory, { value: this.history });
    this.set(holder, name, value, enumerable);
  }

  /** Routes calls of a host's function or class, if it has it, through `around`. Name, length and statics stay. */
  wrap(holder: object | undefined, key: PropertyKey, around: Around): void {
    const original = member(holder, key);
    if (!holder || !isCallable(original)) return;
    const wrapper: Callable = new Proxy(original, {
      apply: (_, self: unknown, args: unknown[]) => around((given) => original.apply(self, given), args, self),
      // The text of a Proxy has no name, and older engines throw for it.
      get: (_, key, self): unknown =>
        key === 'toString' && self === wrapper ? () => original.toString() : Reflect.get(original, key, self),
      construct(_, args: unknown[], newTarget) {
        const Class = newTarget === wrapper ? original : (newTarget as Callable);
        return around((given) => Reflect.construct(original, given, Class), args, undefined) as object;
      },
    });
    this.set(holder, key, wrapper, isEnumerable(holder, key));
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
    const inForce = this.history.get(holder) ?? [];
    this.history.set(holder, inForce);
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
