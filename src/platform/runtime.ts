/** A global object, or anything found on one. Its shape is unknown until probed. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Scope = any;

export const globalScope: Scope = typeof globalThis === 'object' ? globalThis : self;

export const isWorkerd: boolean = typeof globalScope.WebSocketPair === 'function';

/** Set by the build: false in the small script-tag build, which sheds Node's paths to save size. */
declare const MAY_BE_NODE: boolean;

export const mayBeNode: boolean = MAY_BE_NODE;

interface Builtins {
  buffer: typeof import('node:buffer');
  module: typeof import('node:module');
  timers: typeof import('node:timers');
  util: typeof import('node:util');
  worker_threads: typeof import('node:worker_threads');
}

/** One of Node's modules, reached without an import: bundlers see nothing, and test DOMs cannot hide it. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return mayBeNode && !isWorkerd ? globalScope.process?.getBuiltinModule?.(name) : undefined;
}

/** Deno's Buffer is left alone: it is a layer over the web codecs, so it gains nothing. */
export const nodeBuffer: Builtins['buffer'] | undefined = mayBeNode && !globalScope.Deno ? builtin('buffer') : undefined;

/** The result of `probe`, or undefined if it throws. */
export function attempt<T>(probe: () => T): T | undefined {
  try {
    return probe();
  } catch {
    return undefined;
  }
}

export function once<T>(compute: () => T): () => T {
  let computed: [T] | undefined;
  return () => (computed ??= [compute()])[0];
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isWindow(scope: Scope): boolean {
  return scope.window !== undefined && scope.document !== undefined;
}

export const nativeLineEnding: () => string = once(() => {
  const platform = globalScope.process?.platform ?? globalScope.navigator?.platform;
  return /^win/i.test(platform) ? '\r\n' : '\n';
});

/** The key under which Node, Bun and Deno look for an object's console form. */
export const inspect: unique symbol = Symbol.for('nodejs.util.inspect.custom');

export type Inspector = (value: unknown, options?: object) => string;

export function inspectAs(name: string, fields: object, options?: object, inspector?: Inspector): string {
  return `${name} ${inspector ? inspector(fields, options) : JSON.stringify(fields)}`;
}
