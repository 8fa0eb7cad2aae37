import { hostValue } from '../platform/host-classes.js';
import type { Scope } from '../platform/runtime.js';
import { isJsdom, jsdomWindowOf, setJsdomFiles } from './dom-internals.js';
import { type FilesArgument, isBrowser, toDOMFiles, toFileArray, transferOf, windowOf } from './dom.js';

/** Does what choosing `files` in the input's dialog does, and fires `input` and `change`. */
export function selectFiles(input: object, files: FilesArgument): void {
  const element: Scope = input;
  if (element?.localName !== 'input' || element.type !== 'file') {
    throw new TypeError('selectFiles: argument 1 (input) is not an <input type="file">.');
  }
  const window = windowOf(element, 'selectFiles');
  const chosen = toFileArray(files, 'selectFiles');
  if (element.disabled) throw new TypeError('selectFiles: the input is disabled.');
  if (chosen.length > 1 && !element.multiple) {
    throw new TypeError(`selectFiles: the input takes one file, not ${chosen.length}. It lacks the multiple attribute.`);
  }

  if (isJsdom(element, window)) {
    setJsdomFiles(element, toDOMFiles(jsdomWindowOf(element), chosen, 'selectFiles'));
  } else {
    const domFiles = toDOMFiles(window, chosen, 'selectFiles');
    // happy-dom's FileList is an array that anyone can make.
    element.files = isBrowser(window) ? transferOf(window, domFiles).files : Object.assign(new (hostValue(window, 'FileList'))(), domFiles);
  }
  if (element.files?.length !== chosen.length) throw new Error('selectFiles: this DOM did not take the files.');

  element.dispatchEvent(new window.Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new window.Event('change', { bubbles: true }));
}
