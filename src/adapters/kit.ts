/** What the test kit needs of a DOM, beyond what all DOMs share. */
export interface TestDOM {
  /** Whether this DOM made `input`. */
  owns(input: HTMLInputElement): boolean;

  /** The window whose Files the input holds, where that is not its document's `defaultView`. */
  windowOf?(input: HTMLInputElement, method: string): object;

  /** Gives `input` a new list. The result sets what the list holds, which must be Files that this DOM made. */
  newList(input: HTMLInputElement, method: string): (files: File[]) => void;

  /** Whether `value` is one of this DOM's own objects. Only a DOM without `structuredClone` needs to say. */
  isPlatformObject?(value: object): boolean;

  /** The bytes that one of this DOM's own blobs holds, which no public API gives at once. */
  bytesOf?(blob: object): unknown;
}

export type TestWindow = Window & typeof globalThis;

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
