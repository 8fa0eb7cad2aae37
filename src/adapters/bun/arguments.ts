import type { Call } from '../../host/patches.js';
import { isObject, member } from '../../platform/runtime.js';

/** The arguments of `fetch` or `Request` as an input and an init. Bun also takes one plain object that has both. */
export function withInit(args: unknown[]): unknown[] {
  const [input, init] = args;
  const isBoth = init === undefined && isObject(input) && !(input instanceof Request) && member(input, 'body');
  return isBoth && typeof member(input, 'url') === 'string' ? [member(input, 'url'), input] : args;
}

/** What these arguments take their body from: a Request in either place, or else the body itself. */
export function bodySourceOf([input, init]: unknown[]): unknown {
  return init instanceof Request ? init : (member(init, 'body') ?? input);
}

/** Calls a function that returns a promise, and so rejects for a failure to prepare its arguments. */
export function callAfter(prepare: () => unknown[], call: Call): unknown {
  let args;
  try {
    args = prepare();
  } catch (error) {
    const failure = error as Error;
    return Promise.reject(failure);
  }
  return call(args);
}
