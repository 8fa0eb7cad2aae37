// A host converts a blob that is not its own to a string, and sends that with no error. Nothing else shows the mistake.
import { attempt, type Callable, globalScope, prototypeOf } from '../platform/runtime.js';
import { isBlobOf } from './brands.js';
import { hostValue } from './replaced.js';

let hasWarned = false;

/** Whether `blob` is of none of the host's classes, and that is still news. */
export function needsWarning(blob: object): boolean {
  const Blob = !hasWarned && hostValue(globalScope, 'Blob');
  if (!Blob) return false;
  // The global File may be of another implementation than the global Blob.
  const Parent: unknown = Object.getPrototypeOf(hostValue(globalScope, 'File') ?? Blob);
  return ![Blob, Parent].some((Class) => prototypeOf(Class) && isBlobOf(Class as Callable, blob));
}

export function warnOfStringConversion(): void {
  hasWarned = true;
  const message =
    'file-api-polyfill: a Blob or File was converted to a string, so its bytes were not passed on. For fetch, ' +
    'FormData and the like, pass toNative(blob), or call install({ force: true }) before you make it.';
  const { process, console } = globalScope;
  attempt(() => (process?.emitWarning ? process.emitWarning(message) : console?.warn(message)));
}
