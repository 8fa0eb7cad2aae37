import { newDOMException } from '#exception-class';
import { attempt } from './runtime.js';

export { isDOMException } from '#exception-class';

export function createDOMException(message: string, name: string): DOMException {
  const exception = newDOMException(message, name);
  // Until its stack is read, an error may keep the objects of each frame alive, and with them a failed read's bytes.
  // Through Reflect, or a minifier would drop the read.
  Reflect.get(exception, 'stack');
  return exception;
}

export function messageOf(error: unknown): string {
  return attempt(() => String((error as Error | undefined)?.message ?? error)) ?? 'unknown error';
}
