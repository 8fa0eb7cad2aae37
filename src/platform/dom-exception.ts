import { attempt, globalScope } from './runtime.js';

const legacyCodes: Record<string, number | undefined> = {
  NotFoundError: 8,
  InvalidStateError: 11,
  SecurityError: 18,
  AbortError: 20,
  DataCloneError: 25,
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

export function createDOMException(message: string, name: string): DOMException {
  const exception = attempt(() => new globalScope.DOMException(message, name));
  return exception?.name === name ? exception : (new FallbackDOMException(message, name) as unknown as DOMException);
}

export function isDOMException(value: unknown): value is DOMException {
  return value instanceof FallbackDOMException || attempt(() => value instanceof globalScope.DOMException) === true;
}

export function messageOf(error: unknown): string {
  return attempt(() => String((error as Error | undefined)?.message ?? error)) ?? 'unknown error';
}
