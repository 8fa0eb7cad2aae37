import { globalScope, isCallable } from '../runtime.js';
import { iterable } from './iteration.js';
import type { Construct } from './source.js';

/**
 * An extension's content script in Firefox has the page's streams, which may neither call the script's functions nor
 * touch its objects. So copies of the chunks are written to a stream that the browser drives.
 */
export const throughPage: Construct | undefined = ({ start, pull, cancel }) => {
  const { cloneInto, window: page } = globalScope;
  if (!isCallable(cloneInto)) throw new TypeError('This is no content script.');
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  let written: unknown;
  let isOpen = true;
  const enqueue = (chunk: unknown) => (written = writer.write(cloneInto(chunk, page)));
  const pump = async (): Promise<void> => {
    try {
      while (isOpen && pull) {
        await pull({ enqueue, close: () => (isOpen = false), desiredSize: 0 } as never);
        await written;
      }
      await writer.close();
    } catch (error) {
      await cancel?.(error as never);
      await writer.abort(error);
    }
  };
  start?.(undefined as never);
  void pump();
  // A read fails if one of this script's writes fulfils it. A branch is fed later, from the page's realm.
  const [branch, spare] = readable.tee();
  spare.cancel().catch(() => undefined);
  return iterable(branch, true);
};
