import { isBlob } from '../../file-api/blob-data.js';
import { addEntry, type Container, containerOf, emptyCopyOf, entriesOf } from './containers.js';

type Matches = (value: object) => boolean;

function isInstance(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function hasGetter(object: object, key: string): boolean {
  return (object as { __lookupGetter__?(key: string): unknown }).__lookupGetter__?.(key) !== undefined;
}

/** A container that holds no more than this, at any depth, is cheaper to look through again than to note. */
const FEW_VALUES = 32;

/** What lies deeper, as all of a cycle does, is left to the survey. */
const DEEPEST = 64;

/**
 * False if `root` surely has no match, and undefined if there is none among its first `limit` values.
 * Nearly every message ends here, so this runs no getter and notes little.
 */
export function mayHaveMatch(root: unknown, matches: Matches, limit = Infinity): boolean | undefined {
  const cleared = new Set<object>();
  let count = 0;

  const look = (value: unknown, depth: number): boolean => {
    if (++count > limit) return true;
    if (!isInstance(value) || cleared.has(value)) return false;
    if (depth > DEEPEST) return true;
    const countBefore = count;
    const prototype: unknown = Object.getPrototypeOf(value);
    const isPlain = prototype === Object.prototype;
    // A plain object can match only if it has a size or is a thenable.
    const isCandidate = isPlain ? 'size' in value || 'then' in value : prototype !== Array.prototype;
    if (isCandidate && matches(value)) return true;

    const container = isPlain ? 'Object' : containerOf(value);
    if (container === 'Object') {
      for (const key in value) {
        if (hasGetter(value, key) || look((value as Record<string, unknown>)[key], depth + 1)) return true;
      }
    } else if (container) {
      const items: unknown[] = container === 'Array' ? Object.values(value) : entriesOf(value, container);
      for (let index = 0; index < items.length; index++) if (look(items[index], depth + 1)) return true;
    }
    if (count - countBefore > FEW_VALUES) cleared.add(value);
    return false;
  };
  return look(root, 0) && (count > limit ? undefined : true);
}

interface Node {
  readonly parents: object[];
  container?: Container | null;
  entries?: [unknown, unknown][];
}

/** Reads all that `root` holds, once. Gives what it read, and what has to be replaced or copied. */
function survey(root: object, matches: Matches): [nodes: Map<object, Node>, affected: Set<object>] {
  const nodes = new Map<object, Node>([[root, { parents: [] }]]);
  const affected = new Set<object>();
  // Iteration takes in what is added meanwhile, so depth costs no stack.
  nodes.forEach((node, value) => {
    if (matches(value)) return void affected.add(value);
    // A blob that the host takes must not be copied as a plain object, whatever getters it has.
    node.container = isBlob(value) ? null : containerOf(value);
    if (!node.container) return;
    // A getter has now run, and must not run again for the host.
    if (node.container === 'Object' && Object.keys(value).some((key) => hasGetter(value, key))) affected.add(value);
    node.entries = entriesOf(value, node.container);
    for (const entry of node.entries) {
      for (const child of entry.filter(isInstance)) {
        if (!nodes.has(child)) nodes.set(child, { parents: [] });
        nodes.get(child)?.parents.push(value);
      }
    }
  });
  affected.forEach((value) => nodes.get(value)?.parents.forEach((parent) => affected.add(parent)));
  return [nodes, affected];
}

/** `root` with its matches replaced. Only what leads to one is copied, and cycles and sharing are kept. */
export function replaceDeep(root: unknown, matches: Matches, replace: (value: object) => unknown): unknown {
  if (!mayHaveMatch(root, matches)) return root;
  const [nodes, affected] = survey(root as object, matches);

  const copies = new Map<unknown, unknown>();
  nodes.forEach(({ container }, value) => {
    if (affected.has(value)) copies.set(value, container ? emptyCopyOf(value, container) : replace(value));
  });
  const copyOf = (value: unknown): unknown => (copies.has(value) ? copies.get(value) : value);
  nodes.forEach(({ container, entries }, value) => {
    if (!container || !affected.has(value)) return;
    entries?.forEach(([key, item]) => addEntry(copyOf(value) as object, container, copyOf(key), copyOf(item)));
  });
  return copyOf(root);
}
