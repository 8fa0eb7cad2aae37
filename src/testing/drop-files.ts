import { createFileList } from '../file-api/file-list.js';
import type { FileLike } from '../file-api/types.js';
import type { Scope } from '../platform/runtime.js';
import { type FilesArgument, isBrowser, toDOMFiles, toFileArray, transferOf, windowOf } from './dom.js';

/** For jsdom, which has no DataTransfer, and happy-dom, whose own does not list "Files" among its types. */
function simulatedTransfer(files: FileLike[]): object {
  const items = files.map((file) => ({
    kind: 'file',
    type: file.type,
    getAsFile: () => file,
    getAsString: () => undefined,
    webkitGetAsEntry: () => null,
  }));
  return {
    dropEffect: 'none',
    effectAllowed: 'all',
    files: createFileList(files),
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
  const dataTransfer = isReal ? transferOf(window, toDOMFiles(window, dropped, 'dropFiles')) : simulatedTransfer(dropped);

  for (const type of ['dragenter', 'dragover', 'drop']) {
    const init = { bubbles: true, cancelable: true, composed: true, dataTransfer };
    const event = isReal ? new window.DragEvent(type, init) : Object.assign(new window.MouseEvent(type, init), { dataTransfer });
    (element as Scope).dispatchEvent(event);
  }
}
