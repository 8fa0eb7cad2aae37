import { builtin } from '../platform/node-builtins.js';
import type { Scope } from '../platform/runtime.js';

// The only code of the test kit that knows a DOM's private fields.

/** Node's own record of loaded modules, which Jest hides behind a subclass. */
function loadedModules(): Scope {
  let modules = {};
  for (let Module: Scope = builtin('module'); Module; Module = Object.getPrototypeOf(Module)) {
    modules = Module._cache ?? modules;
  }
  return modules;
}

/** jsdom keeps each object's state in an `impl`: under a symbol, or in new versions behind a module's function. */
function implOf(wrapper: object): Scope {
  const key = Object.getOwnPropertySymbols(wrapper).find((symbol) => symbol.description === 'impl');
  if (key) return (wrapper as Scope)[key];
  const modules = loadedModules();
  return Object.keys(modules)
    .filter((path) => path.endsWith('webidl2js-internals.js'))
    .map((path) => modules[path].exports.implForWrapper?.(wrapper))
    .find(Boolean);
}

/** By more than its private fields, so that it is still known when they move. */
export function isJsdom(element: object, window: Scope): boolean {
  return !window.DataTransfer || /\bjsdom\//.test(window.navigator?.userAgent) || implOf(element) !== undefined;
}

function moved(method: string, what: string): Error {
  return new Error(`${method}: this DOM does not keep ${what} where known versions of jsdom do.`);
}

/** The window that jsdom made, as scripts see it. Vitest points `defaultView` at Node's global instead. */
export function jsdomWindowOf(element: object, method: string): Scope {
  const window = implOf(element)?._globalObject?.window;
  if (!window?.File) throw moved(method, "an element's window");
  return window;
}

/** Gives `input` a new list of jsdom's own `files`, which no public API of jsdom can make. */
export function setJsdomFiles(input: Scope, files: object[], method: string): void {
  const spare = input.ownerDocument.createElement('input');
  spare.type = 'file';
  const list = implOf(spare)?.files;
  const impls = files.map(implOf);
  if (typeof list?.push !== 'function' || !impls.every(Boolean)) throw moved(method, 'the files of an input');
  for (const impl of impls) list.push(impl);
  implOf(input).files = list;
}
