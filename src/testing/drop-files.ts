import { isBrowser, type TestWindow } from '../adapters/kit.js';
import { fromSource } from '../bytes/byte-sequence.js';
import { failure } from '../bytes/failure.js';
import { setData } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { type FilesOrFolders, toFilesOrFolders } from './arguments.js';
import { transferOf } from './data-transfer.js';
import { windowOf } from './dom.js';
import { FileSystemDirectoryEntry, FileSystemFileEntry, toDirectoryEntry } from './entries.js';
import { Folder } from './folder.js';
import { browserTransfer, bubbling, fireWith } from './transfer-events.js';

/** In `files`, browsers list a folder as a File that cannot be read. */
function folderAsFile({ name }: Folder): FileLike {
  const read = (): Promise<number> => Promise.reject(failure('NotFound', `"${name}" is a folder, not a file.`));
  const source = { copy: () => undefined, open: () => ({ read }) };
  return setData(new File([], name), { bytes: fromSource(source, 0), type: '' });
}

function transferWithEntries(window: TestWindow, dropped: (FileLike | Folder)[]): object {
  const root = new FileSystemDirectoryEntry();
  const files = dropped.map((item) => (item instanceof Folder ? folderAsFile(item) : item));
  const transfer = transferOf(window, files, 'dropFiles', (file, index) => {
    const item = dropped[index];
    return item instanceof Folder ? toDirectoryEntry(item, root, window) : new FileSystemFileEntry(file, root);
  });
  return Object.assign(transfer, { effectAllowed: 'all' });
}

/** Drags files and folders onto `element`: fires `dragenter`, `dragover` and `drop`, which bubble. */
export function dropFiles(element: object, files: FilesOrFolders): void {
  const window = windowOf(element, 'dropFiles');
  const dropped = toFilesOrFolders(files, 'dropFiles', true);
  // No script can put a folder in a browser's own.
  const hasFolder = dropped.some((item) => item instanceof Folder);
  const dataTransfer = hasFolder ? undefined : browserTransfer(window, dropped as FileLike[], 'dropFiles');
  const transfer = dataTransfer ?? transferWithEntries(window, dropped);

  const DragEvent = isBrowser(window) ? window.DragEvent : window.MouseEvent;
  for (const type of ['dragenter', 'dragover', 'drop']) {
    fireWith(element, new DragEvent(type, { ...bubbling, dataTransfer }), 'dataTransfer', transfer);
  }
}
