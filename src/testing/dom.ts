import { doms } from '../adapters/kit-list.js';
import { createFileInput, filesOf, type TestDOM, type TestWindow } from '../adapters/kit.js';
import { convertFor } from '../bridge/to-host/convert.js';
import type { FileLike } from '../file-api/types.js';
import { type Adapter, firstAnswer } from '../host/adapters.js';
import { hostClasses } from '../host/classes.js';
import { attempt, type GlobalScope, member } from '../platform/runtime.js';
import { toBytes } from '../host/reading/to-bytes.js';
import { ignoringFailures } from './controlled-source.js';
import { withFakesOf, withPath } from './copy-file.js';

/** Reads a DOM's own blobs at once, as an assertion must. */
export const domBlobs: Adapter = {
  readerFor(blob) {
    const bytes = attempt(() => firstAnswer(doms, (dom) => dom.bytesOf?.(blob)));
    return ArrayBuffer.isView(bytes) ? { read: (start, end) => toBytes(bytes).subarray(start, end) } : undefined;
  },
};

function domOf(input: HTMLInputElement, method: string): TestDOM {
  const dom = doms.find((candidate) => candidate.owns(input));
  if (!dom) throw new Error(`${method}: this DOM is none that the kit knows, and has no drag events of its own.`);
  return dom;
}

export function windowOf(target: unknown, method: string): TestWindow {
  const document = member(target, 'ownerDocument') ?? member(target, 'document') ?? target;
  const window = member(document, 'defaultView');
  if (!window || typeof member(target, 'dispatchEvent') !== 'function') {
    throw new TypeError(`${method}: argument 1 is not an element of a document with a window.`);
  }
  return window as TestWindow;
}

/** `files` as the DOM of `input` makes them, which is the only kind that it will hold. */
export function toDOMFiles(input: HTMLInputElement, files: FileLike[], method: string): File[] {
  const window = windowOf(input, method);
  const classes = hostClasses(domOf(input, method).windowOf(input, method) as GlobalScope);
  const convert = (file: FileLike): unknown => {
    const taken = ignoringFailures(() => convertFor(file, classes, method));
    // A frame would hold another window's File as it is, but its scripts expect their own class.
    if (taken !== file || !classes?.File || taken instanceof window.File) return taken;
    return withFakesOf(file, new classes.File([file as File], file.name, file), []);
  };
  return files.map((file) => withPath(convert(file) as File, member(file, 'webkitRelativePath')));
}

/**
 * Gives `input` a new list of the DOM's own kind, so that all of the DOM sees the files. The result sets what the
 * list holds, and gives the files as a script sees them there.
 */
export function newList(input: HTMLInputElement, method: string): (files: File[]) => File[] {
  const fill = domOf(input, method).newList(input, method);
  return (files) => {
    fill(files);
    const list = filesOf(input) ?? input.files;
    if (list?.length !== files.length) throw new Error(`${method}: this DOM did not take the files.`);
    return Array.from(list);
  };
}

/** `files` as a script of `window` would get them from the DOM. */
export function asSeenIn(window: TestWindow, files: FileLike[], method: string): File[] {
  const input = createFileInput(window.document);
  return newList(input, method)(toDOMFiles(input, files, method));
}
