import { builtin } from '../platform/node-builtins.js';
import { type Scope } from '../platform/runtime.js';

// The only code of the test kit that knows a DOM's private fields.

/** jsdom keeps each object's state in an `impl`: under a symbol, or in new versions behind a module's function. */
function implOf(wrapper: object): Scope {
  const key = Object.getOwnPropertySymbols(wrapper).find((symbol) => symbol.description === 'impl');
  if (key) return (wrapper as Scope)[key];
  const modules: Scope = (builtin('module') as Scope)?._cache ?? {};
  return Object.keys(modules)
    .filter((path) => path.endsWith('webidl2js-internals.js'))
    .map((path) => modules[path].exports.implForWrapper?.(wrapper))
    .find(Boolean);
}

/** By more than its private fields, so that it is still known when they move. */
export function isJsdom(element: object, window: Scope): boolean {
  return !window.DataTransfer || implOf(element) !== undefined;
}

function moved(what: string): Error {
  return new Error(`selectFiles: this DOM has no DataTransfer, and does not keep ${what} where known versions of jsdom do.`);
}

/** The window that jsdom made. Vitest points `defaultView` at Node's global instead. */
export function jsdomWindowOf(element: object): Scope {
  const window = implOf(element)?._globalObject;
  if (!window?.File) throw moved("an element's window");
  return window;
}

/** Gives `input` a new list of jsdom's own `files`, which no public API of jsdom can make. */
export function setJsdomFiles(input: Scope, files: object[]): void {
  const spare = input.ownerDocument.createElement('input');
  spare.type = 'file';
  const list = implOf(spare)?.files;
  const impls = files.map(implOf);
  if (typeof list?.push !== 'function' || !impls.every(Boolean)) throw moved('the files of an input');
  for (const impl of impls) list.push(impl);
  implOf(input).files = list;
}
