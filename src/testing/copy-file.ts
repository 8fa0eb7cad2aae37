import { File } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';

/** Some DOMs keep these as own properties, and a copy has them already. */
const attributes = ['name', 'type', 'lastModified', 'webkitRelativePath'];

/** Gives `copy` what the test has defined on `file`, such as a faked `size`, unless its key is in `left`. */
export function withFakesOf<T>(file: FileLike, copy: T, left: string[]): T {
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(file))) {
    if (!attributes.includes(key) && !left.includes(key)) Object.defineProperty(copy, key, descriptor);
  }
  return copy;
}

/** A new File over the same bytes, so that a controlled or disk file stays one. */
export function copyFile(file: FileLike, name: string, relativePath: string): File {
  const copy = new File([file], name, { type: file.type, lastModified: file.lastModified });
  if (relativePath) Object.defineProperty(copy, 'webkitRelativePath', { value: relativePath, configurable: true });
  return copy;
}
