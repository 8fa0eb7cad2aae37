import type { BlobClasses } from '../../host/adapters.js';
import { builtin } from '../../platform/node-builtins.js';
import { attempt, isCallable, isObject, member } from '../../platform/runtime.js';

// All of jsdom's private names. Each function checks what it finds, and gives undefined where a name has moved.

type Impl = Record<string, unknown>;

function slotOf(object: unknown, description: 'impl' | 'wrapper'): unknown {
  const key = isObject(object) && Object.getOwnPropertySymbols(object).find((it) => it.description === description);
  return key ? member(object, key) : undefined;
}

/** The one public sign, which a test can change. */
export const namesJsdom = (window: unknown): boolean =>
  /\bjsdom\//.test(member(member(window, 'navigator'), 'userAgent') as string);

/** True before jsdom 30.1, whose objects then work behind a Proxy. */
export const keepsStateInProperty = (wrapper: unknown): boolean => slotOf(wrapper, 'impl') !== undefined;

/** The object of that kind behind a Proxy. */
export const objectBehind = (proxy: unknown): unknown => slotOf(slotOf(proxy, 'impl'), 'wrapper');

/** A window has this record of its classes, even after a project has put Node's in their place. */
export function recordedClasses(window: object): BlobClasses | undefined {
  const classes = member(window, Symbol.for('[webidl2js] constructor registry')) as BlobClasses | undefined;
  return classes?.Blob ? classes : undefined;
}

/** The bytes of a Blob of jsdom 27 or older. Those releases are final, so the field cannot move. */
export function bytesOfOldBlob(blob: object): BufferSource | undefined {
  return Object.getOwnPropertySymbols(blob)
    .map((key) => attempt(() => member(member(blob, key), '_buffer')))
    .find((buffer) => ArrayBuffer.isView(buffer)) as BufferSource | undefined;
}

/** One for each copy of jsdom found so far. */
const unwrappers = /* @__PURE__ */ new Set<(wrapper: object) => unknown>();

/** The function has kept its name in every release, while the file that exports it has moved. */
function findUnwrappers(): void {
  // Jest hides Node's record of loaded modules behind a subclass.
  let modules: unknown;
  for (let Module: unknown = builtin('module'); Module; Module = Object.getPrototypeOf(Module)) {
    modules = member(Module, '_cache') ?? modules;
  }
  for (const module of Object.values(modules ?? {})) {
    if (!member(module, 'loaded')) continue;
    // By its descriptor, so that no other module's getter runs.
    const found = attempt(() => Object.getOwnPropertyDescriptor(member(module, 'exports'), 'implForWrapper'));
    if (isCallable(found?.value)) unwrappers.add(found.value);
  }
}

/** The state of one of jsdom's objects: under a symbol, or from jsdom 30.1 in a private field. */
export function implOf(wrapper: object): Impl | undefined {
  const unwrap = (): unknown => Array.from(unwrappers, (implForWrapper) => implForWrapper(wrapper)).find(isObject);
  const impl = slotOf(wrapper, 'impl') ?? unwrap();
  if (!impl) findUnwrappers();
  return (impl ?? unwrap()) as Impl | undefined;
}

export function bytesOf(blob: object): unknown {
  const impl = implOf(blob);
  return impl?._bytes ?? impl?._buffer;
}

export function windowOf(element: object): object | undefined {
  const impl = implOf(element);
  // The second is the only way in jsdom 15 and older.
  const window = member(impl?._globalObject ?? member(impl?._ownerDocument, '_global'), 'window');
  return member(window, 'File') ? (window as object) : undefined;
}

/** Gives `input` the list of `donor`, and returns the array that holds the state of its Files. */
export function moveList(donor: object, input: object): unknown[] | undefined {
  const [impl, list] = [implOf(input), implOf(donor)?.files];
  return impl && isCallable(member(list, 'push')) ? ((impl.files = list) as unknown[]) : undefined;
}
