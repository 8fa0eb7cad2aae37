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
attempt(() => Object.defineProperty(FallbackDOMException, 'name', { value: 'DOMException' }));

/** Looked up each time, because a test DOM may bring its own after this has loaded. */
const hostClass = () => globalScope.DOMException as typeof DOMException;

/** The host's exception, if its class can be constructed. */
export function newDOMException(message: string, name: string): DOMException {
  const hosts = attempt(() => new (hostClass())(message, name));
  return hosts?.name === name ? hosts : (new FallbackDOMException(message, name) as unknown as DOMException);
}

export function isDOMException(value: unknown): value is DOMException {
  return value instanceof FallbackDOMException || attempt(() => value instanceof hostClass()) === true;
}
