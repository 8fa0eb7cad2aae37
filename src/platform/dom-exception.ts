import { attempt, globalScope, member } from './runtime.js';

const legacyCodes: Record<string, number | undefined> = {
  NotFoundError: 8,
  InvalidStateError: 11,
  SecurityError: 18,
  AbortError: 20,
};

function fallbackException(message: string, name: string): Error {
  const error = Object.assign(new Error(message), { name, code: legacyCodes[name] ?? 0 });
  return Object.defineProperty(error, Symbol.toStringTag, { value: 'DOMException' });
}

/** Looked up each time, because a test DOM may bring its own after this has loaded. */
const hostClass = () => globalScope.DOMException as typeof DOMException;

/** The host's exception, if its class can make one. */
export function createDOMException(message: string, name: string): DOMException {
  const hosts = attempt(() => new (hostClass())(message, name));
  const exception = hosts?.name === name ? hosts : fallbackException(message, name);
  // Until its stack is read, an error may keep the objects of each frame alive, and with them a failed read's bytes.
  // Through Reflect, or a minifier would drop the read.
  Reflect.get(exception, 'stack');
  return exception as DOMException;
}

/** True for any realm's. A test DOM's may have no tag, and is known by its class. */
export function isDOMException(value: unknown): value is DOMException {
  return member(value, Symbol.toStringTag) === 'DOMException' || attempt(() => value instanceof hostClass()) === true;
}

export function messageOf(error: unknown): string {
  return attempt(() => String((error as Error | undefined)?.message ?? error)) ?? 'unknown error';
}
