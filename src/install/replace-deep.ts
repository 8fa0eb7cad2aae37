import { isObject, type Scope } from '../platform/runtime.js';

type Container = 'Array' | 'Map' | 'Set' | 'Object';

/** The kinds of object that structured cloning looks into. */
function containerOf(value: object): Container | undefined {
  if (typeof value === 'function') return undefined;
  return /^\[object (Array|Map|Set|Object)]$/.exec(Object.prototype.toString.call(value))?.[1] as Container | undefined;
}

function contains(root: unknown, matches: (value: object) => boolean): boolean {
  const seen = new Set<Scope>();
  const see = (value: unknown): unknown => isObject(value) && seen.add(value);
  see(root);
  // A Set's iteration takes in what is added meanwhile, so depth costs no stack.
  for (const value of seen) {
    if (matches(value)) return true;
    const container = containerOf(value);
    const isCollection = container === 'Map' || container === 'Set';
    if (isCollection) value.forEach((item: unknown, key: unknown) => [key, item].forEach(see));
    else if (container) Object.values(value).forEach(see);
  }
  return false;
}

/** `root` itself if nothing in it matches, or else a copy with the matches replaced. Cycles and sharing are kept. */
export function replaceDeep(
  root: unknown,
  matches: (value: object) => boolean,
  replace: (value: Scope) => unknown,
): Scope {
  if (!contains(root, matches)) return root;

  const copies = new Map<object, Scope>();
  const unfilled: [Scope, Container][] = [];
  const copyOf = (value: Scope): unknown => {
    if (!isObject(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (matches(value)) return copies.set(value, replace(value)).get(value);
    const container = containerOf(value);
    if (!container) return value;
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
