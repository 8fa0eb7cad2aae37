import { attempt, globalScope } from './runtime.js';

const legacyCodes: Record<string, number | undefined> = {
  NotFoundError: 8,
  InvalidStateError: 11,
  SecurityError: 18,
  AbortError: 20,
};

class FallbackDOMException extends Error {
  constructor(message: string, name: string) {
    super(message);
    this.name = name;
  }

  get code(): number {
    return legacyCodes[this.name] ?? 0;
  }

  get [Symbol.toStringTag](): string {
    return 'DOMException';
  }
}
Object.defineProperty(FallbackDOMException, 'name', { value: 'DOMException' });

/** Until its stack is read, V8's error keeps the objects of each frame alive, and with them a failed read's bytes. */
function detached<E extends Error>(error: E): E {
  // Through Reflect, or the minifier would drop the read.
  Reflect.get(error, 'stack');
  return error;
}

export function createDOMException(message: string, name: string): DOMException {
  const hosts = attempt(() => new globalScope.DOMException(message, name));
  return detached(hosts?.name === name ? hosts : new FallbackDOMException(message, name));
}

export function isDOMException(value: unknown): value is DOMException {
  return value instanceof FallbackDOMException || attempt(() => value instanceof globalScope.DOMException) === true;
}

export function messageOf(error: unknown): string {
  return attempt(() => String((error as Error | undefined)?.message ?? error)) ?? 'unknown error';
}
