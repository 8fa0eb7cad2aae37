import { addEntry, type Container, containerOf, emptyCopyOf, entriesOf } from './containers.js';

type Matches = (value: object) => boolean;

function isInstance(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function hasGetter(object: object, key: string): boolean {
  return (object as { __lookupGetter__?(key: string): unknown }).__lookupGetter__?.(key) !== undefined;
}

/** A container with no more entries than this, and no object among them, is cheaper to look at again than to note. */
const FEW_ENTRIES = 16;

/**
 * False if `root` surely has no match. Nearly every message ends here, so this runs no getter and allocates little.
 * A plain object can match only if it has a size.
 */
function mayHaveMatch(root: unknown, matches: Matches): boolean {
  const seen = new Set<object>();
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isInstance(value) || seen.has(value)) continue;
    const isPlain = Object.getPrototypeOf(value) === Object.prototype;
    if ((!isPlain || 'size' in value) && matches(value)) return true;

    const container = isPlain ? 'Object' : containerOf(value);
    const before = pending.length;
    let count = 0;
    if (container === 'Object') {
      for (const key in value) {
        if (hasGetter(value, key)) return true;
        const item = (value as Record<string, unknown>)[key];
        if (isInstance(item)) pending.push(item);
        count++;
      }
    } else if (container === 'Array') {
      count = (value as unknown[]).length;
      for (const item of Object.values(value)) if (isInstance(item)) pending.push(item);
    } else if (container) {
      for (const [key, item] of entriesOf(value, container)) pending.push(key, item);
    }
    if (pending.length > before || count > FEW_ENTRIES) seen.add(value);
  }
  return false;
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
    node.container = containerOf(value);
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
