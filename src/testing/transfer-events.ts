import { createFileInput, isBrowser, type TestWindow } from '../adapters/kit.js';
import type { FileLike } from '../file-api/types.js';
import { member } from '../platform/runtime.js';
import { toDOMFiles } from './dom.js';

/** A browser's own DataTransfer of `files`, which is the only kind that its events take. */
export function browserTransfer(window: TestWindow, files: FileLike[], method: string): DataTransfer | undefined {
  if (!isBrowser(window)) return undefined;
  const transfer = new window.DataTransfer();
  for (const file of toDOMFiles(createFileInput(window.document), files, method)) transfer.items.add(file);
  return transfer;
}

/** Fires an event whose `key` is `transfer`. It is laid over the event's own where the class did not take it. */
export function fireWith(target: object, event: Event, key: string, transfer: object): void {
  if (member(event, key) !== transfer) {
    Object.defineProperty(event, key, { value: transfer, writable: true, enumerable: true, configurable: true });
  }
  (target as EventTarget).dispatchEvent(event);
}

export const bubbling = { bubbles: true, cancelable: true, composed: true };
