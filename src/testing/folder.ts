import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { isObject } from '../platform/runtime.js';

/** What `createFolder` gives. */
export class Folder {
  readonly children: Map<string, FileLike | Folder> = new Map();

  constructor(readonly name: string) {}
}

const isName = (name: string): boolean => !/^\.{0,2}$|[/\0]/.test(name);

function add(root: Folder, path: string, content: unknown): void {
  const refuse = (reason: string): TypeError => new TypeError(`createFolder: the path "${path}" ${reason}.`);
  const names = path.split('/');
  if (!names.every(isName)) throw refuse('has a part that is empty, ".", ".." or holds a null character');
  if (!(content instanceof Folder) && !isFile(content)) throw refuse('is given neither a File nor a folder');

  let folder = root;
  const fileName = content instanceof Folder ? undefined : names.pop();
  for (const name of names) {
    const child = folder.children.get(name) ?? new Folder(name);
    if (!(child instanceof Folder)) throw refuse(`uses the file "${name}" as a folder`);
    folder.children.set(name, child);
    folder = child;
  }
  if (content instanceof Folder) {
    for (const [name, child] of content.children) add(root, `${path}/${name}`, child);
  } else if (folder.children.has(fileName as string)) {
    throw refuse('is taken');
  } else {
    folder.children.set(fileName as string, content);
  }
}

/** A folder for `selectFiles` and `dropFiles`. Each key of `files` is a path within it, and names its file. */
export function createFolder(name: string, files: Readonly<Record<string, FileLike | Folder>>): Folder {
  if (typeof name !== 'string' || !isName(name)) {
    throw new TypeError('createFolder: argument 1 (name) is not the name of one folder, such as "photos".');
  }
  if (!isObject(files) || Symbol.iterator in files || isFile(files) || files instanceof Folder) {
    throw new TypeError('createFolder: argument 2 (files) is not an object of paths, such as { "2024/a.png": file }.');
  }
  const folder = new Folder(name);
  for (const [path, content] of Object.entries(files)) add(folder, path, content);
  return folder;
}
