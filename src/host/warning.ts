// A host converts a blob that is not its own to a string, and sends that with no error. Nothing else shows the mistake.
import { attempt, type Callable, globalScope, inherits, prototypeOf } from '../platform/runtime.js';
import { isBlobOf, isWrittenInJS } from './brands.js';
import { hostValue } from './replaced.js';

let hasWarned = false;

/** The blob whose conversion method was just looked up, and has not been called. */
let lookedAt: object | undefined;

/** Whether `blob` is of none of the host's classes, and that is still news. */
export function needsWarning(blob: object): boolean {
  const Blob = !hasWarned && hostValue(globalScope, 'Blob');
  if (!Blob) return false;
  // The global File may be of another implementation than the global Blob.
  const Parent: unknown = Object.getPrototypeOf(hostValue(globalScope, 'File') ?? Blob);
  // An API in JavaScript goes by the prototype, unless it is bridged.
  const isTakenBy = (Class: Callable): boolean =>
    isBlobOf(Class, blob) && ((globalScope.Blob as unknown) !== Blob || !isWrittenInJS(Class) || inherits(Class, blob));
  return ![Blob, Parent].some((Class) => prototypeOf(Class) && isTakenBy(Class as Callable));
}

function warnOfStringConversion(): void {
  hasWarned = true;
  const message =
    'file-api-polyfill: a Blob or File was converted to a string, so its bytes were not passed on. For fetch, ' +
    'FormData and the like, pass toNative(blob), or call install({ force: true }) before you make it.';
  const { process, console } = globalScope;
  attempt(() => (process?.emitWarning ? process.emitWarning(message) : console?.warn(message)));
}

/**
 * Is called as the method of `blob` is looked up, and its result as that is called. A host's API asks for a string
 * outright. A formatter, such as that of `%s`, first looks whether there is such a method, or adds a string to it.
 */
export function expectConversion(blob: object): (hint: string) => void {
  const isFormatter = lookedAt === blob;
  const forget = (): void => (lookedAt = undefined);
  lookedAt = blob;
  void Promise.resolve().then(forget);
  return (hint) => {
    forget();
    if (hint === 'string' && !isFormatter) warnOfStringConversion();
  };
}
