// All that this package knows of the insides of Node's Blob, and the trials that prove it. Where one fails, a disk file
// reaches Node by public means alone.
import { canHoldWeakly } from '../../bridge/to-host/facade.js';
import { hostValue } from '../../host/replaced.js';
import { builtin } from '../../platform/node-builtins.js';
import { assignOver, attempt, type Callable, isCallable, member, once } from '../../platform/runtime.js';

/** The first three describe symbols. Then come methods of a handle and its reader, and how a blob URL begins. */
const PRIVATE_NAMES = {
  handle: 'kHandle',
  length: 'kLength',
  clone: 'messaging_clone_symbol',
  getReader: 'getReader',
  pull: 'pull',
  urlPrefix: 'blob:nodedata:',
} as const;

const { getReader, pull } = PRIVATE_NAMES;
export const { urlPrefix } = PRIVATE_NAMES;
const [FAILED, END, MORE] = [-1, 0, 1];

type Receive = (status: number, buffer?: ArrayBuffer) => void;

/** The native object that holds a blob's bytes. Node knows a blob by its having one. */
export interface Handle {
  slice(start: number, end: number): Handle;
  [getReader](): { [pull](receive: Receive): void };
}

const NodeBlob = (): typeof Blob => builtin('buffer')?.Blob as typeof Blob;

function findSymbol(name: string): symbol | undefined {
  const keys = [new (NodeBlob())([]), NodeBlob().prototype].flatMap((holder) => Object.getOwnPropertySymbols(holder));
  return keys.find((key) => key.description === name);
}

/** Passes on the bytes that `handle` gives at once, and tells whether they were all: so they are if in memory. */
export function pullAll(handle: Handle, take?: (chunk: Uint8Array) => void): boolean {
  const reader = (Object.getPrototypeOf(handle) as Handle)[getReader].call(handle);
  let isAbandoned = false;
  let status: number | undefined;
  const receive: Receive = (given, buffer) => {
    status = given;
    // Reading a file to the end is what closes it.
    if (isAbandoned && status === MORE) reader[pull](receive);
    else if (!isAbandoned && buffer) take?.(new Uint8Array(buffer));
  };
  do {
    status = undefined;
    reader[pull](receive);
  } while (status === MORE);
  isAbandoned = true;
  return status === END;
}

function gives(handle: unknown, text: string): boolean {
  let read = '';
  return pullAll(handle as Handle, (chunk) => (read += String.fromCharCode(...chunk))) && read === text;
}

/** Undefined in other runtimes too, which have Node's modules but blobs of their own. */
const handleKey = once(() =>
  attempt(() => {
    const key = findSymbol(PRIVATE_NAMES.handle);
    return key && gives(member(new (NodeBlob())(['a', 'b']), key), 'ab') ? key : undefined;
  }),
);

/** No public API reads a blob at once, or tells whether it holds a file, which would abort a worker that read it. */
export function readThroughHandle(blob: Blob, start: number, end: number): Uint8Array<ArrayBuffer> | undefined {
  const key = handleKey();
  if (!key) return undefined;
  const part = blob.slice(start, end);
  const bytes = new Uint8Array(part.size);
  let length = 0;
  const take = (chunk: Uint8Array): void => (bytes.set(chunk, length), void (length += chunk.length));
  if (pullAll(member(part, key) as Handle, take)) return bytes.subarray(0, length);
  throw new Error(
    'Node reads a file on disk only asynchronously, in a blob from fs.openAsBlob or from its own constructors. ' +
      "Use openFileSync, and this package's constructors",
  );
}

/** Makes each read of `handle` fail in place of its last bytes, unless `isWhole()` then. */
export function vetReads(handle: Handle, size: number, onStart: () => void, isWhole: () => boolean): void {
  handle[getReader] = () => {
    onStart();
    const reader = (Object.getPrototypeOf(handle) as Handle)[getReader].call(handle);
    const pullNext = reader[pull].bind(reader);
    let rest = size;
    reader[pull] = (receive) =>
      pullNext((status, buffer) => {
        const isLast = !!buffer?.byteLength && (rest -= buffer.byteLength) === 0;
        if (!isLast || isWhole()) return receive(status, buffer);
        if (status === MORE) pullNext(() => undefined);
        receive(FAILED);
      });
    return reader;
  };
}

export type Keys = Record<'handle' | 'length' | 'clone', symbol> & { handlePrototype: object; hasTriedURLs: boolean };

/** Undefined for a test's stub, which makes no URL of Node's and must not count a call. */
function ownCreateURL(): Callable | undefined {
  const create = hostValue(builtin('url')?.URL, 'createObjectURL');
  return String(create).includes(urlPrefix) ? create : undefined;
}

/** Sees that Node takes an object with these keys whole, and by the order of calls that guards.ts expects. */
function behavesAsExpected({ handle, length, clone }: Keys): boolean {
  const Blob = NodeBlob();
  const real = new Blob(['ab']);
  let calls = '';
  const logged = (name: string, value: unknown): PropertyDescriptor => ({ get: () => ((calls += ` ${name}`), value) });
  const [size, type] = [logged('size', 2), logged('type', '')];
  const members = { [handle]: logged('handle', member(real, handle)), [length]: { value: 2 }, size, type };
  const probe = Object.create(Blob.prototype, members) as Blob;
  const follows = (order: RegExp, text: string, make: () => unknown): boolean => {
    calls = '';
    const made = make();
    return order.test(calls) && gives(member(made, handle), text);
  };
  const saved = Object.getOwnPropertyDescriptor(Blob.prototype, length);
  function set(this: object, value: unknown): void {
    if (member(this, handle)) calls += ' made';
    assignOver(this, length, value);
  }
  const [URL, create] = [builtin('url')?.URL, ownCreateURL()];
  const viaURL = (): unknown => {
    const url = create?.call(URL, probe) as string;
    const resolved = builtin('buffer')?.resolveObjectURL(url);
    if (member(resolved, handle) !== member(real, handle)) calls = '';
    hostValue(URL, 'revokeObjectURL')?.call(URL, url);
    return resolved;
  };

  Object.defineProperty(Blob.prototype, length, { set, configurable: true });
  try {
    return (
      follows(/^( handle)+ size handle made$/, '<ab', () => new Blob(['<', probe])) &&
      follows(/^( handle)+ made$/, 'b', () => probe.slice(1)) &&
      (!create || follows(/^( handle)+ size type made$/, 'ab', viaURL)) &&
      isCallable(member(real, clone))
    );
  } finally {
    if (saved) Object.defineProperty(Blob.prototype, length, saved);
    else Reflect.deleteProperty(Blob.prototype, length);
  }
}

export const provenKeys = once((): Keys | undefined => {
  const handle = handleKey();
  const [length, clone] = handle ? [PRIVATE_NAMES.length, PRIVATE_NAMES.clone].map(findSymbol) : [];
  if (!handle || !length || !clone || !canHoldWeakly()) return undefined;
  const handlePrototype = Object.getPrototypeOf(member(new (NodeBlob())([]), handle)) as object;
  const keys = { handle, length, clone, handlePrototype, hasTriedURLs: !!ownCreateURL() };
  return attempt(() => behavesAsExpected(keys)) ? keys : undefined;
});

/**
 * Node 20 has only `fs.openAsBlob`. That makes its blob at once and resolves a promise with it, and resolving asks a
 * value for its `then`. So a getter that stands for the length of the call sees the blob. If not, the caller copies.
 */
export function openAsBlobSync(path: string): Blob | undefined {
  const open = member(builtin('fs'), 'openAsBlobSync');
  if (isCallable(open)) return open(path) as Blob;

  const seen: Blob[] = [];
  function get(this: Blob): void {
    seen.push(this);
  }
  Object.defineProperty(NodeBlob().prototype, 'then', { get, configurable: true });
  try {
    builtin('fs')?.openAsBlob(path).catch(() => undefined);
  } finally {
    Reflect.deleteProperty(NodeBlob().prototype, 'then');
  }
  return seen[0];
}
