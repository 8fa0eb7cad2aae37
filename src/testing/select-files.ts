import { filesOf } from '../adapters/kit.js';
import type { FileLike } from '../file-api/types.js';
import { hasOwn, member } from '../platform/runtime.js';
import { type FilesOrFolders, toFilesOrFolders } from './arguments.js';
import { copyFile } from './copy-file.js';
import { newList, toDOMFiles, windowOf } from './dom.js';
import { Folder } from './folder.js';

function filesWithin(folder: Folder, path: string, files: FileLike[] = []): FileLike[] {
  for (const [name, child] of folder.children) {
    if (child instanceof Folder) filesWithin(child, `${path}/${name}`, files);
    else files.push(copyFile(child, name, `${path}/${name}`));
  }
  return files;
}

/** What the input's dialog would give for `chosen`, if it would allow the choice. */
function throughDialog(input: HTMLInputElement, chosen: (FileLike | Folder)[]): FileLike[] {
  if (input.disabled) throw new TypeError('selectFiles: the input is disabled.');
  const folder = chosen.find((item) => item instanceof Folder);
  if (folder) {
    // The test DOMs do not reflect the property to the attribute.
    if (!input.webkitdirectory && !input.hasAttribute('webkitdirectory')) {
      throw new TypeError('selectFiles: a folder needs an input with the webkitdirectory attribute.');
    }
    if (chosen.length > 1) throw new TypeError('selectFiles: a folder can only be chosen alone.');
    return filesWithin(folder, folder.name);
  }
  if (chosen.length > 1 && !input.multiple) {
    throw new TypeError(`selectFiles: ${chosen.length} files need an input with the multiple attribute.`);
  }
  return chosen as FileLike[];
}

function setFiles(input: HTMLInputElement, files: File[]): void {
  // A test or its library may have laid `files` over the input's own. If `value` too, clearing removes both.
  if (hasOwn(input, 'files') && hasOwn(input, 'value')) Reflect.set(input, 'value', '');
  Reflect.deleteProperty(input, 'files');
  const cover = Object.getOwnPropertyDescriptor(input, 'files');
  if (cover && !cover.writable) {
    throw new TypeError('selectFiles: the input has a "files" of its own that is fixed. Define it as configurable.');
  }
  newList(input, 'selectFiles')(files);
  if (cover) input.files = filesOf(input);
}

/** Does what choosing `files`, or one folder, in the input's dialog does, and fires `input` and `change`. */
export function selectFiles(input: object, files: FilesOrFolders): void {
  if (member(input, 'localName') !== 'input' || member(input, 'type') !== 'file') {
    throw new TypeError('selectFiles: argument 1 (input) is not an <input type="file">.');
  }
  const element = input as HTMLInputElement;
  const window = windowOf(element, 'selectFiles');
  const chosen = toDOMFiles(element, throughDialog(element, toFilesOrFolders(files, 'selectFiles')), 'selectFiles');

  // Old Chromium fires both events itself when `files` is set.
  let hasFired = false;
  const note = (): void => void (hasFired = true);
  element.addEventListener('change', note, true);
  try {
    setFiles(element, chosen);
  } finally {
    element.removeEventListener('change', note, true);
  }
  if (hasFired) return;
  element.dispatchEvent(new window.Event('input', { bubbles: true, composed: true }));
  element.dispatchEvent(new window.Event('change', { bubbles: true }));
}
