import { marks } from '../adapters/kit-list.js';
import type { Marks } from '../adapters/kit.js';
import { File } from '../file-api/file.js';
import type { FileLike } from '../file-api/types.js';

export const marksOn: Marks = (file, use) => ([] as string[]).concat(...marks.map((find) => find(file, use)));

/** Some DOMs keep these as own properties, and a copy has them already. */
const attributes = ['name', 'type', 'lastModified', 'webkitRelativePath'];

/** Gives `copy` what the test has defined on `file`, such as a faked `size`, unless its key is in `left`. */
export function withFakesOf<T>(file: FileLike, copy: T, left: string[]): T {
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(file))) {
    if (!attributes.includes(key) && !left.includes(key)) Object.defineProperty(copy, key, descriptor);
  }
  return copy;
}

/** No constructor takes a path. */
export function withPath<T extends object>(file: T, value: unknown): T {
  if (!value || (file as Partial<File>).webkitRelativePath === value) return file;
  return Object.defineProperty(file, 'webkitRelativePath', { value, configurable: true });
}

/** A new File over the same bytes, so that a controlled or disk file stays one, and one can stand at many paths. */
export function copyFile(file: FileLike, name: string, path?: string, left = marksOn(file, {})): File {
  return withFakesOf(file, withPath(new File([file], name, file), path), left);
}
