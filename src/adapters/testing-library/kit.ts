import { attempt, member } from '../../platform/runtime.js';

/** Removes the `files` that `user.upload()`, `fireEvent.change()` or a test has laid over the input's own. */
export function uncoverFiles(input: HTMLInputElement): void {
  const has = (key: string): boolean => Object.getOwnPropertyDescriptor(input, key) !== undefined;
  // `user.upload()` covers `value` and `type` too, and takes all three away when the input is cleared.
  if (has('files') && has('value')) Reflect.set(input, 'value', '');
  Reflect.deleteProperty(input, 'files');
}

/** The file of the function that called `callee`, on V8. */
function callerOf(callee: () => unknown): string | undefined {
  const saved = { prepareStackTrace: member(Error, 'prepareStackTrace'), stackTraceLimit: Error.stackTraceLimit };
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_error, [site]) => site?.getFileName();
    const holder: { stack?: string } = {};
    Error.captureStackTrace(holder, callee);
    return holder.stack;
  } finally {
    Object.assign(Error, saved);
  }
}

/**
 * Where there is a DataTransfer class, Testing Library swaps a test's mock for an instance with some of the mock's
 * properties. Handlers would then see an empty `items` that the mock never had, and could not write to the mock.
 * It asks only `typeof window.DataTransfer`, so the caller is all that tells it from the code under test.
 */
export function isTestingLibraryAsking(getter: () => unknown): boolean {
  return /node_modules[\\/](?:(?!node_modules).)*testing-library(?:(?!node_modules).)*$/.test(
    attempt(() => callerOf(getter)) ?? '',
  );
}
