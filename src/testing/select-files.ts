import type { Scope } from '../platform/runtime.js';
import { type FilesArgument, setFiles, toFileArray, windowOf } from './dom.js';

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
    throw new TypeError(`selectFiles: ${chosen.length} files need an input with the multiple attribute.`);
  }

  // Old Chromium fires both events itself when `files` is set.
  let hasFired = false;
  const note = (): void => void (hasFired = true);
  element.addEventListener('change', note, true);
  try {
    setFiles(element, window, chosen, 'selectFiles');
  } finally {
    element.removeEventListener('change', note, true);
  }
  if (hasFired) return;
  element.dispatchEvent(new window.Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new window.Event('change', { bubbles: true }));
}
