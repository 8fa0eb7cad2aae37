import { lacking } from './lacking.js';
import { attempt } from './runtime.js';

export function newDOMException(message: string, name: string): DOMException {
  const exception = attempt(() => new DOMException(message, name));
  if (!exception) throw lacking('DOMException');
  return exception;
}

export function isDOMException(value: unknown): value is DOMException {
  return attempt(() => value instanceof DOMException) === true;
}
