import { toFiles } from '../file-api/file-list.js';
import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { toTwin } from '../install/twins.js';
import { hostClasses, hostValue } from '../platform/host-classes.js';
import type { Scope } from '../platform/runtime.js';
import { ignoringFailures } from './controlled-source.js';
import { isJsdom, jsdomWindowOf, setJsdomFiles } from './dom-internals.js';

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
function toDOMFiles(window: Scope, files: FileLike[], method: string): object[] {
  const classes = hostClasses(window);
  return ignoringFailures(() => files.map((file) => toTwin(file, classes, method) as object));
}

/** Only real browsers carry a DataTransfer on their drag events. */
export function isBrowser(window: Scope): boolean {
  return window.DragEvent !== undefined && 'dataTransfer' in window.DragEvent.prototype;
}

export function browserTransfer(window: Scope, files: FileLike[], method: string): Scope {
  const transfer = new window.DataTransfer();
  for (const file of toDOMFiles(window, files, method)) transfer.items.add(file);
  return transfer;
}

/** Gives `input` a new list of the DOM's own kind, so that all of the DOM sees the files. */
export function setFiles(input: Scope, window: Scope, files: FileLike[], method: string): void {
  if (isJsdom(input, window)) {
    setJsdomFiles(input, toDOMFiles(jsdomWindowOf(input, method), files, method), method);
  } else if (isBrowser(window)) {
    input.files = browserTransfer(window, files, method).files;
    return;
  } else {
    // happy-dom's FileList is an array that anyone can make.
    input.files = Object.assign(new (hostValue(window, 'FileList'))(), toDOMFiles(window, files, method));
  }
  if (input.files?.length !== files.length) throw new Error(`${method}: this DOM did not take the files.`);
}
