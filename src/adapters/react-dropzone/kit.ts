import type { Marks } from '../kit.js';

/** react-dropzone writes where a File came from on the File itself, in properties that cannot be changed. */
export const reactDropzone: Marks = {
  keys: ['path', 'relativePath'],

  // A test may have set `path` itself, as Electron's Files have one.
  isIgnored: (key, other) => key === 'relativePath' || (key === 'path' && !(key in other)),

  // It would throw on marking the File again. It never meets that in a browser, where each File is new.
  stale(file, isDropped) {
    const mark = Object.getOwnPropertyDescriptor(file, 'relativePath');
    const path = isDropped ? `/${file.name}` : (file as File).webkitRelativePath || `./${file.name}`;
    return mark?.configurable === false && mark.value !== path ? ['relativePath'] : [];
  },
};
