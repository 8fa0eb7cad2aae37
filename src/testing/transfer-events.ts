import { createFileInput, isBrowser, type TestWindow } from '../adapters/kit.js';
import { fromSource } from '../bytes/byte-sequence.js';
import { failure } from '../bytes/failure.js';
import { setData } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { member } from '../platform/runtime.js';
import { type FilesArgument, type FilesOrFolders, toFilesOrFolders } from './arguments.js';
import { transferOf } from './data-transfer.js';
import { toDOMFiles, windowOf } from './dom.js';
import { FileSystemDirectoryEntry, FileSystemFileEntry, toDirectoryEntry } from './entries.js';
import { Folder } from './folder.js';

/** A browser's own DataTransfer of `files`, which is the only kind that its events take. */
function browserTransfer(window: TestWindow, files: FileLike[], method: string): DataTransfer | undefined {
  if (!isBrowser(window)) return undefined;
  const transfer = new window.DataTransfer();
  for (const file of toDOMFiles(createFileInput(window.document), files, method)) transfer.items.add(file);
  return transfer;
}

/** Fires an event whose `key` is `transfer`. It is laid over the event's own where the class did not take it. */
function fireWith(target: object, event: Event, key: string, transfer: object): void {
  if (member(event, key) !== transfer) {
    Object.defineProperty(event, key, { value: transfer, writable: true, enumerable: true, configurable: true });
  }
  (target as EventTarget).dispatchEvent(event);
}

const bubbling = { bubbles: true, cancelable: true, composed: true };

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
