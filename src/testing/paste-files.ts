import type { TestWindow } from '../adapters/kit.js';
import type { FileLike } from '../file-api/types.js';
import { type FilesArgument, toFilesOrFolders } from './arguments.js';
import { transferOf } from './data-transfer.js';
import { windowOf } from './dom.js';
import { Folder } from './folder.js';
import { browserTransfer, bubbling, fireWith } from './transfer-events.js';

/** Pastes `files` into `element`: fires `paste`, which bubbles. */
export function pasteFiles(element: object, files: FilesArgument): void {
  const window = windowOf(element, 'pasteFiles');
  const pasted = toFilesOrFolders(files, 'pasteFiles') as FileLike[];
  if (pasted.some((item) => item instanceof Folder)) {
    throw new TypeError('pasteFiles: a folder cannot be pasted. Use dropFiles() or selectFiles().');
  }
  const clipboardData = browserTransfer(window, pasted, 'pasteFiles');
  const transfer = clipboardData ?? transferOf(window, pasted, 'pasteFiles');

  const ClipboardEvent = (window as Partial<TestWindow>).ClipboardEvent ?? window.Event;
  fireWith(element, new ClipboardEvent('paste', { ...bubbling, clipboardData }), 'clipboardData', transfer);
}
