import { isCallable, member } from './runtime.js';

/** Clock libraries and spies each leave one of these marks on their stand-in. */
export function isFake(timer: unknown): boolean {
  return isCallable(timer) && ('clock' in timer || 'mock' in timer);
}

export function hasFakeTimers(scope: unknown): boolean {
  return isFake(member(scope, 'setTimeout'));
}
