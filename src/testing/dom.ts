import { toFiles } from '../file-api/file-list.js';
import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { toTwin } from '../install/twins.js';
import { hostClasses } from '../platform/host-classes.js';
import type { Scope } from '../platform/runtime.js';

/** One File, or any iterable of them, from any implementation. */
export type FilesArgument = FileLike | Iterable<FileLike>;

export function toFileArray(files: FilesArgument, method: string): FileLike[] {
  return isFile(files) ? [files] : toFiles(files, `${method}: argument 2 (files)`);
}

export function windowOf(target: Scope, method: string): Scope {
  const document = target?.ownerDocument ?? target?.document ?? target;
  if (!document?.defaultView || typeof target.dispatchEvent !== 'function') {
    throw new TypeError(`${method}: argument 1 is not an element of a document with a window.`);
  }
  return document.defaultView;
}

/** `files` as the DOM of `window` makes them, which is the only kind that it will hold. */
export function toDOMFiles(window: Scope, files: FileLike[], method: string): object[] {
  const classes = hostClasses(window);
  return files.map((file) => toTwin(file, classes, method) as object);
}

/** Only real browsers carry a DataTransfer on their drag events. */
export function isBrowser(window: Scope): boolean {
  return window.DragEvent !== undefined && 'dataTransfer' in window.DragEvent.prototype;
}

export function transferOf(window: Scope, domFiles: object[]): Scope {
  const transfer = new window.DataTransfer();
  for (const file of domFiles) transfer.items.add(file);
  return transfer;
}
