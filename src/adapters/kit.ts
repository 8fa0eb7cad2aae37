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

/**
 * A runner's or library's own part of the setup line, which runs before the install and does nothing where that tool
 * is absent. `extendExpect` takes an `expect` with Jest's extension points, and uses each point only once in all.
 */
export type TestTool = (patches: Patches, extendExpect: (expect: unknown) => void) => void;

/**
 * The properties that a library has written on `file` to say how it arrived, and that mean nothing in another `use`:
 * beside a File that it is compared with, on arriving at a path, or with neither, on a new File.
 */
export type Marks = (file: object, use: { beside?: object; path?: string }) => string[];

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
