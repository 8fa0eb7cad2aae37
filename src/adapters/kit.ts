import type { FileLike } from '../file-api/types.js';
import type { Patches } from '../host/patches.js';

/** What the test kit needs of a DOM, beyond what all DOMs share. */
export interface TestDOM {
  /** Whether this DOM made `input`. */
  owns(input: HTMLInputElement): boolean;

  /** The window whose Files the input holds. */
  windowOf(input: HTMLInputElement, method: string): object;

  /** Gives `input` a new list. The result sets what the list holds, which must be Files that this DOM made. */
  newList(input: HTMLInputElement, method: string): (files: File[]) => void;

  /** The bytes that one of this DOM's own blobs holds, which no public API gives at once. */
  bytesOf?(blob: object): unknown;
}

/** What a runner's `expect` is extended with, in the form that Jest's takes. */
export interface Assertions {
  readonly tester: object;
  readonly serializer: object;
  /** Calls `observer` for each new Blob. */
  onBlob(observer: () => void): void;
}

/** A runner's or library's part of the setup line. It does nothing where that tool is absent. */
export type TestTool = (patches: Patches, assertions: Assertions) => void;

/** The properties that a library writes on a File, to say how it arrived. */
export interface Marks {
  readonly keys: string[];
  /** Whether a File with `key` may still equal `other`. */
  isIgnored(key: string, other: object): boolean;
  /** The keys that `file` must lose before it arrives again. */
  stale(file: FileLike, isDropped: boolean): string[];
}

export type TestWindow = Window & typeof globalThis;

export const viewOf = (input: HTMLInputElement): TestWindow => input.ownerDocument.defaultView as TestWindow;

/** Only real browsers carry a DataTransfer on their drag events. */
export function isBrowser({ DragEvent }: Partial<TestWindow>): boolean {
  return DragEvent !== undefined && 'dataTransfer' in DragEvent.prototype;
}

export function createFileInput(document: Document): HTMLInputElement {
  return Object.assign(document.createElement('input'), { type: 'file' });
}

// These two pass by a `files` that a test has defined on the input itself.

export function filesOf(input: HTMLInputElement): FileList | null {
  return Reflect.get(Object.getPrototypeOf(input) as object, 'files', input) as FileList | null;
}

export function assignFiles(input: HTMLInputElement, list: unknown): void {
  Reflect.set(Object.getPrototypeOf(input) as object, 'files', list, input);
}

/** Sets the items of an array in place, however many they are. */
export function refill(list: unknown[], items: unknown[]): void {
  list.length = 0;
  for (const item of items) list.push(item);
}
