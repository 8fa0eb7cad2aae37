import { globalScope, isCallable } from '../runtime.js';
import type { Construct } from './source.js';

/** An extension's content script in Firefox has the page's class, which can use only what is handed to the page. */
export function throughPage(Class: typeof ReadableStream): Construct | undefined {
  const { cloneInto, window: page } = globalScope;
  if (!page || !isCallable(cloneInto)) return undefined;
  const handed = (value: object) => cloneInto(value, page, { cloneFunctions: true }) as object;
  const promising = (step?: (argument: never) => unknown) => (argument: never) =>
    new page.Promise((resolve, reject) => void Promise.resolve(step?.(argument)).then(resolve, reject));
  return ({ type, start, pull, cancel }) => {
    // With every member its own, no getter that the page has put on Object.prototype gets hold of it.
    const source = { type, start, pull: promising(pull), cancel: promising(cancel), autoAllocateChunkSize: undefined };
    return new Class(handed(source), handed({ highWaterMark: 0, size: undefined }));
  };
}
