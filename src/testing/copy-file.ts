import { File } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';

/** A new File over the same bytes, so that a controlled or disk file stays one. */
export function copyFile(file: FileLike, name: string, relativePath: string): File {
  const copy = new File([file], name, { type: file.type, lastModified: file.lastModified });
  if (relativePath) Object.defineProperty(copy, 'webkitRelativePath', { value: relativePath, configurable: true });
  return copy;
}

/** The same, with what the test has defined on `file`, such as a faked `size`, unless its key is in `left`. */
export function copyWithFakes(file: FileLike, name: string, relativePath: string, left: string[]): File {
  const copy = copyFile(file, name, relativePath);
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(file))) {
    // Some DOMs keep a File's attributes as own properties, and the copy has those already.
    const isCarried = ['name', 'type', 'lastModified', 'webkitRelativePath'].includes(key);
    if (!isCarried && !left.includes(key)) Object.defineProperty(copy, key, descriptor);
  }
  return copy;
}
