/** A global object. Anything that the web or a runtime defines may be missing from it. */
export type GlobalScope = Partial<typeof globalThis> & Record<PropertyKey, unknown>;

export const globalScope = (typeof globalThis === 'object' ? globalThis : self) as unknown as GlobalScope;

/** A function or class of a host, of which nothing more is known. */
export interface Callable {
  (this: unknown, ...args: unknown[]): unknown;
  new (...args: unknown[]): object;
  readonly prototype?: object;
}

export function isCallable(value: unknown): value is Callable {
  return typeof value === 'function';
}

/** `value?.[key]`, for a value whose shape is not known. */
export function member(value: unknown, key: PropertyKey): unknown {
  return (value as Record<PropertyKey, unknown> | null | undefined)?.[key];
}

export const prototypeOf = (Class: unknown): object | undefined => member(Class, 'prototype') as object | undefined;

export const hasOwn = (object: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(object, key);

/** What an assignment would do, if there were no accessor in its way. */
export function assignOver(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** In an extension's content script in Firefox, a host's constructor gives a subclass's instance its own prototype. */
export function keepPrototype(instance: object, { prototype }: { prototype: object }): void {
  if (isObject(prototype) && Object.getPrototypeOf(instance) !== prototype) Object.setPrototypeOf(instance, prototype);
}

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

/** `instanceof` with no regard to `Symbol.hasInstance`. */
export function inherits(Class: unknown, value: unknown): boolean {
  return Object.prototype.isPrototypeOf.call((Class as { prototype: object }).prototype, value as object);
}

export const nativeLineEnding: () => string = /* @__PURE__ */ once(() => {
  const platform = globalScope.process?.platform ?? globalScope.navigator?.platform;
  return /^win/i.test(platform ?? '') ? '\r\n' : '\n';
});

/** The key under which runtimes look for an object's console form. */
export const inspect: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export type Inspector = (value: unknown, options?: object) => string;

export function inspectAs(name: string, fields: object, options?: object, inspector?: Inspector): string {
  return `${name} ${inspector ? inspector(fields, options) : JSON.stringify(fields)}`;
}
