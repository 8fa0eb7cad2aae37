import { builtin } from '../../platform/node-builtins.js';
import { attempt, isCallable, isObject, member } from '../../platform/runtime.js';
import { slotOf } from './slots.js';

type Impl = Record<string, unknown>;

/** One for each copy of jsdom found so far. */
const unwrappers = new Set<(wrapper: object) => unknown>();

/** Node's own record of loaded modules, which Jest hides behind a subclass. */
function loadedModules(): unknown[] {
  let modules: unknown;
  for (let Module: unknown = builtin('module'); Module; Module = Object.getPrototypeOf(Module)) {
    modules = member(Module, '_cache') ?? modules;
  }
  return isObject(modules) ? Object.values(modules) : [];
}

/** The function has kept its name in every release, while the file that exports it has moved. */
function findUnwrappers(): void {
  for (const module of loadedModules()) {
    if (!member(module, 'loaded')) continue;
    // By its descriptor, so that no other module's getter runs.
    const found = attempt(() => Object.getOwnPropertyDescriptor(member(module, 'exports'), 'implForWrapper'));
    if (isCallable(found?.value)) unwrappers.add(found.value);
  }
}

function unwrap(wrapper: object): Impl | undefined {
  return Array.from(unwrappers, (implForWrapper) => implForWrapper(wrapper)).find(isObject) as Impl | undefined;
}

/** The state of one of jsdom's objects: under a symbol, or from jsdom 30.1 in a private field. */
export function implOf(wrapper: object): Impl | undefined {
  const impl = slotOf(wrapper, 'impl');
  if (impl) return impl as Impl;
  if (!unwrap(wrapper)) findUnwrappers();
  return unwrap(wrapper);
}
