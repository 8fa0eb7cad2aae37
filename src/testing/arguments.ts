import { marks } from '../adapters/kit-list.js';
import type { Marks } from '../adapters/kit.js';
import { isFile } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';
import { member } from '../platform/runtime.js';
import { toSequence } from '../webidl/conversions.js';
import { copyFile, withFakesOf } from './copy-file.js';
import { Folder } from './folder.js';

/** One File, or any iterable of them, from any implementation. */
export type FilesArgument = FileLike | Iterable<FileLike>;

export type FilesOrFolders = FileLike | Folder | Iterable<FileLike | Folder>;

const keysOf = (ask: (it: Marks) => string[]): string[] => ([] as string[]).concat(...marks.map(ask));

/** @internal */
export function toFilesOrFolders(files: FilesOrFolders, method: string, isDropped = false): (FileLike | Folder)[] {
  const convert = (item: unknown, context: string): FileLike | Folder => {
    if (item instanceof Folder) return item;
    if (!isFile(item)) throw new TypeError(`${context} is not a File.`);
    const stale = keysOf((it) => it.stale(item, isDropped));
    if (stale.length === 0) return item;
    return withFakesOf(item, copyFile(item, item.name, (member(item, 'webkitRelativePath') as string) ?? ''), stale);
  };
  const isOne = files instanceof Folder || isFile(files);
  return toSequence(isOne ? [files] : files, convert, `${method}: argument 2 (files)`);
}

/** @internal A new File for the one at `name` in a folder, since one File may stand at many paths. */
export function fileInFolder(file: FileLike, name: string, relativePath: string): FileLike {
  return withFakesOf(file, copyFile(file, name, relativePath), keysOf(({ keys }) => keys));
}
