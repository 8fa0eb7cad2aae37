import type { FileLike } from '../file-api/types.js';
import type { Scope } from '../platform/runtime.js';
import { browserTransfer, type FilesArgument, isBrowser, setFiles, toFileArray, windowOf } from './dom.js';

/** For jsdom, which has no DataTransfer, and happy-dom, whose own does not list "Files" among its types. */
function simulatedTransfer(window: Scope, files: FileLike[]): object {
  // The list is an input's, so that a drop handler can assign it to another.
  const input = Object.assign(window.document.createElement('input'), { type: 'file' });
  setFiles(input, window, files, 'dropFiles');
  const items = Array.from(input.files, (file: FileLike) => ({
    kind: 'file',
    type: file.type,
    getAsFile: () => file,
    getAsString: () => undefined,
    webkitGetAsEntry: () => null,
  }));
  return {
    dropEffect: 'none',
    effectAllowed: 'all',
    files: input.files,
    items,
    types: files.length > 0 ? ['Files'] : [],
    getData: () => '',
    // During a drop the data is read-only, so these do nothing in browsers either.
    setData: () => undefined,
    clearData: () => undefined,
    setDragImage: () => undefined,
  };
}

/** Drags `files` onto `element`: fires `dragenter`, `dragover` and `drop`, which bubble. */
export function dropFiles(element: object, files: FilesArgument): void {
  const window = windowOf(element, 'dropFiles');
  const dropped = toFileArray(files, 'dropFiles');
  const isReal = isBrowser(window);
  const dataTransfer = isReal ? browserTransfer(window, dropped, 'dropFiles') : simulatedTransfer(window, dropped);

  const init = { bubbles: true, cancelable: true, composed: true, dataTransfer };
  for (const type of ['dragenter', 'dragover', 'drop']) {
    const event = isReal
      ? new window.DragEvent(type, init)
      : Object.assign(new window.MouseEvent(type, init), { dataTransfer });
    (element as Scope).dispatchEvent(event);
  }
}
