import { classStringOf, isWrittenInJS } from '../../host/brands.js';
import { isOurs } from '../../host/replaced.js';
import { attempt, member } from '../../platform/runtime.js';

/** The kinds of object that structured cloning looks into. */
export type Container = 'Array' | 'Map' | 'Set' | 'Error' | 'Object';

const containers = new WeakMap<object, Container | null>();

/** A script's class may have any name and tag, so it is judged by the nearest built-in class that it extends. */
function containerBy(prototype: object | null): Container | null {
  if (!prototype) return 'Object';
  let container = containers.get(prototype);
  if (container === undefined) {
    const Class: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    container =
      typeof Class !== 'function' || (isWrittenInJS(Class) && !isOurs(Class))
        ? containerBy(Object.getPrototypeOf(prototype) as object | null)
        : ((/^(Array|Map|Set|Object)$|Error$/.exec(Class.name)?.[0] as Container | undefined) ?? null);
    containers.set(prototype, container);
  }
  return container;
}

export function containerOf(value: object): Container | null {
  if (Array.isArray(value)) return 'Array';
  const container = containerBy(Object.getPrototypeOf(value) as object | null);
  // An object can inherit from these classes without being one, and is then cloned as a plain one.
  if (container === 'Error') {
    return /Error|Exception/.test(classStringOf(value)) ? container : 'Object';
  }
  return container === 'Array' ? 'Object' : container;
}

/** The keys and values that a clone of `value` takes. A getter among them runs. */
export function entriesOf(value: object, container: Container): [unknown, unknown][] {
  if (container === 'Error') {
    const cause = Object.getOwnPropertyDescriptor(value, 'cause');
    return cause && 'value' in cause ? [['cause', cause.value]] : [];
  }
  if (container !== 'Map' && container !== 'Set') return Object.keys(value).map((key) => [key, member(value, key)]);
  const entries: [unknown, unknown][] = [];
  const { prototype } = (container === 'Map' ? Map : Set) as MapConstructor;
  prototype.forEach.call(value, (item: unknown, key: unknown) => entries.push([key, item]));
  return entries;
}

/** An object that is cloned as `value` is, once it has been given the entries. */
export function emptyCopyOf(value: object, container: Container): object {
  if (container === 'Array') return new Array<unknown>((value as unknown[]).length);
  if (container !== 'Error') return container === 'Object' ? {} : container === 'Map' ? new Map() : new Set();
  const { name, message, stack } = value as Error;
  const copy = Object.setPrototypeOf(new Error(message), Object.getPrototypeOf(value) as object) as Error;
  if (attempt(() => copy.name) !== name) addEntry(copy, container, 'name', name);
  return Object.assign(copy, { stack });
}

export function addEntry(copy: object, container: Container, key: unknown, value: unknown): void {
  if (container === 'Map') (copy as Map<unknown, unknown>).set(key, value);
  else if (container === 'Set') (copy as Set<unknown>).add(value);
  else {
    // Defined and not assigned, for the sake of a key named __proto__.
    const enumerable = container !== 'Error';
    Object.defineProperty(copy, key as string, { value, enumerable, writable: true, configurable: true });
  }
}
