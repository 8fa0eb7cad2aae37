import { hasOtherMark, markKeys } from '../adapters/react-dropzone/kit.js';
import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { member } from '../platform/runtime.js';
import { toSequence } from '../webidl/conversions.js';
import { copyWithFakes } from './copy-file.js';
import { Folder } from './folder.js';

/** One File, or any iterable of them, from any implementation. */
export type FilesArgument = FileLike | Iterable<FileLike>;

export type FilesOrFolders = FileLike | Folder | Iterable<FileLike | Folder>;

/** @internal */
export function toFilesOrFolders(files: FilesOrFolders, method: string, isDropped = false): (FileLike | Folder)[] {
  const convert = (item: unknown, context: string): FileLike | Folder => {
    if (item instanceof Folder) return item;
    if (!isFile(item)) throw new TypeError(`${context} is not a File.`);
    if (!hasOtherMark(item, isDropped)) return item;
    return copyWithFakes(item, item.name, (member(item, 'webkitRelativePath') as string) ?? '', ['relativePath']);
  };
  const isOne = files instanceof Folder || isFile(files);
  return toSequence(isOne ? [files] : files, convert, `${method}: argument 2 (files)`);
}

/** @internal A new File for the one at `name` in a folder, since one File may stand at many paths. */
export function fileInFolder(file: FileLike, name: string, relativePath: string): FileLike {
  return copyWithFakes(file, name, relativePath, markKeys);
}
