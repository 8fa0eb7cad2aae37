import { isScripted } from '../platform/probes.js';
import { isObject, type Scope } from '../platform/runtime.js';

type Container = 'Array' | 'Map' | 'Set' | 'Object';

/** The kinds of object that structured cloning looks into. A script's class may have any tag. */
function containerOf(value: object): Container | undefined {
  if (typeof value === 'function' || ArrayBuffer.isView(value)) return undefined;
  const tag = /^\[object (Array|Map|Set|Object)]$/.exec(Object.prototype.toString.call(value))?.[1];
  return (tag ?? (isScripted(value.constructor) ? 'Object' : undefined)) as Container | undefined;
}

/** The matches within `root`, and every container from which one can be reached. */
function leadingToMatches(root: unknown, matches: (value: object) => boolean): Set<unknown> {
  const parents = new Map<Scope, unknown[]>();
  const found = new Set<unknown>();
  const see = (value: unknown, parent?: unknown): void => {
    if (!isObject(value)) return;
    if (!parents.has(value)) parents.set(value, []);
    if (parent) parents.get(value)?.push(parent);
  };
  see(root);
  // Iteration takes in what is added meanwhile, so depth costs no stack.
  for (const value of parents.keys()) {
    const container = containerOf(value);
    if (matches(value)) found.add(value);
    else if (container === 'Map' || container === 'Set') {
      value.forEach((item: unknown, key: unknown) => [key, item].forEach((child) => see(child, value)));
    } else if (container) Object.values(value).forEach((child) => see(child, value));
  }
  for (const value of found) parents.get(value)?.forEach((parent) => found.add(parent));
  return found;
}

/** `root` with its matches replaced. Only what leads to one is copied, and cycles and sharing are kept. */
export function replaceDeep(
  root: unknown,
  matches: (value: object) => boolean,
  replace: (value: Scope) => unknown,
): Scope {
  const affected = leadingToMatches(root, matches);
  const copies = new Map<object, Scope>();
  const unfilled: [Scope, Container][] = [];
  const copyOf = (value: Scope): unknown => {
    if (!isObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (matches(value)) return copies.set(value, replace(value)).get(value);
    if (!affected.has(value)) return value;
    const container = containerOf(value) as Container;
    unfilled.push([value, container]);
    const Class: Scope = { Array, Map, Set, Object }[container];
    const copy = Class === Array ? new Array((value as unknown[]).length) : new Class();
    return copies.set(value, copy).get(value);
  };

  const result = copyOf(root);
  for (const [value, container] of unfilled) {
    const copy = copies.get(value);
    if (container === 'Map') value.forEach((item: unknown, key: unknown) => copy.set(copyOf(key), copyOf(item)));
    else if (container === 'Set') value.forEach((item: unknown) => copy.add(copyOf(item)));
    else {
      // Defined and not assigned, for the sake of a key named __proto__.
      for (const key of Object.keys(value)) {
        const item = copyOf(value[key]);
        Object.defineProperty(copy, key, { value: item, writable: true, enumerable: true, configurable: true });
      }
    }
  }
  return result;
}
