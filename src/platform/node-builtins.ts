import { attempt, globalScope } from './runtime.js';

interface Builtins {
  buffer: typeof import('node:buffer');
  events: typeof import('node:events');
  fs: typeof import('node:fs');
  module: typeof import('node:module');
  timers: typeof import('node:timers');
  url: typeof import('node:url');
  util: typeof import('node:util');
  worker_threads: typeof import('node:worker_threads');
}

const isWorkerd = typeof globalScope.WebSocketPair === 'function';

/** Not by the global of that name, which a shim for Node supplies too. */
export const isDeno = !!attempt(() => globalScope.process?.versions.deno);

/** One of Node's modules, reached without an import: bundlers see nothing, and test DOMs cannot hide it. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return isWorkerd ? undefined : attempt(() => globalScope.process?.getBuiltinModule(name));
}

/** Deno's Buffer is left alone: it is a layer over the web codecs, so it gains nothing. */
export const nodeBuffer: Builtins['buffer'] | undefined = isDeno ? undefined : builtin('buffer');

/** Whether the runtime's modules are of another realm than this code. */
export function isSandbox(): boolean {
  const util = builtin('util');
  return util !== undefined && !(util.TextEncoder instanceof Function);
}
