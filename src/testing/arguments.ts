import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { toSequence } from '../webidl/conversions.js';
import { copyFile, marksOn } from './copy-file.js';
import { Folder } from './folder.js';

/** One File, or any iterable of them, from any implementation. */
export type FilesArgument = FileLike | Iterable<FileLike>;

export type FilesOrFolders = FileLike | Folder | Iterable<FileLike | Folder>;

/** @internal */
export function toFilesOrFolders(files: FilesOrFolders, method: string, isDropped = false): (FileLike | Folder)[] {
  const convert = (item: unknown, context: string): FileLike | Folder => {
    if (item instanceof Folder) return item;
    if (!isFile(item)) throw new TypeError(`${context} is not a File.`);
    const relativePath = (item as File).webkitRelativePath;
    const stale = marksOn(item, { path: isDropped ? `/${item.name}` : relativePath || `./${item.name}` });
    return stale.length === 0 ? item : copyFile(item, item.name, relativePath, stale);
  };
  const isOne = files instanceof Folder || isFile(files);
  return toSequence(isOne ? [files] : files, convert, `${method}: argument 2 (files)`);
}
