import type { FileLike } from '../../file-api/types.js';

// react-dropzone writes where a File came from on the File itself, in properties that cannot be changed.

export const markKeys = ['path', 'relativePath'];

/** Its marks say how a File arrived and not what it is, so a test's File equals the marked one. */
export function isMark(key: string, other: object): boolean {
  return key === 'relativePath' || (key === 'path' && !(key in other));
}

/** Whether it would throw on marking `file` again. It never meets that in a browser, where each File is new. */
export function hasOtherMark(file: FileLike, isDropped: boolean): boolean {
  const mark = Object.getOwnPropertyDescriptor(file, 'relativePath');
  const path = isDropped ? `/${file.name}` : (file as File).webkitRelativePath || `./${file.name}`;
  return mark?.configurable === false && mark.value !== path;
}
