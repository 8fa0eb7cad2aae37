// Every descriptor of the global, of the classes and namespaces on it, and of their prototypes.
import { scope } from './scope.js';

const FIELDS = ['value', 'get', 'set', 'writable', 'enumerable', 'configurable'];

export function snapshot() {
  // workerd keeps its globals on the global's prototypes.
  const chain = [];
  for (let holder = scope; holder; holder = Object.getPrototypeOf(holder)) chain.unshift(holder);

  // Runtimes load some globals at first use, which changes their descriptors.
  const globals = [].concat(...chain.map(Object.getOwnPropertyNames)).map((name) => {
    try {
      return [name, scope[name]];
    } catch {
      return [name];
    }
  });

  const descriptors = new Map();
  const record = (prefix, holder) => Reflect.ownKeys(holder).forEach((key) => {
    descriptors.set(prefix + String(key), Object.getOwnPropertyDescriptor(holder, key));
  });
  chain.forEach((holder) => record('', holder));
  for (const [name, value] of globals) {
    if (Object(value) !== value || !/^[A-Z]/.test(name)) continue;
    record(`${name}.`, value);
    if (value.prototype) record(`${name}#`, value.prototype);
  }
  // Bun makes this one anew at each look.
  descriptors.delete('PerformanceObserver.supportedEntryTypes');
  return descriptors;
}

/** The paths that differ, as `Name`, `Name.static` or `Name#member`. A changed global stands for its members too. */
export function differences(before, after) {
  const changed = Array.from(new Set([...before.keys(), ...after.keys()])).filter((path) => {
    const [a, b] = [before.get(path), after.get(path)];
    return !a || !b || FIELDS.some((field) => !Object.is(a[field], b[field]));
  });
  return changed.filter((path) => !/^\w+[.#]/.test(path) || !changed.includes(path.split(/[.#]/)[0])).sort();
}
