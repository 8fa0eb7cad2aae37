import { isOurs } from '../../host/replaced.js';
import { assignOver, attempt, member } from '../../platform/runtime.js';
import type { TestTool } from '../kit.js';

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
export const testingLibrary: TestTool = (patches) => {
  const window = member(patches.target, 'window') as object;
  const DataTransfer = member(window, 'DataTransfer');
  if (!isOurs(DataTransfer)) return;
  const library = /node_modules[\\/](?:(?!node_modules).)*testing-library(?:(?!node_modules).)*$/;
  const get = (): unknown => (library.test(attempt(() => callerOf(get)) ?? '') ? undefined : DataTransfer);
  patches.define(window, 'DataTransfer', { get, set: (value) => assignOver(window, 'DataTransfer', value) });
};
