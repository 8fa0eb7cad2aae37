import type { Marks } from '../kit.js';

/** react-dropzone writes where a File came from on the File itself, in properties that cannot be changed. */
export const reactDropzone: Marks = (file, { beside, path }) => {
  // A test may have set `path` itself, as Electron's Files have one.
  if (!path) return beside && 'path' in beside ? ['relativePath'] : ['relativePath', 'path'];
  // It would throw on marking the File again. It never meets that in a browser, where each File is new.
  const mark = Object.getOwnPropertyDescriptor(file, 'relativePath');
  return mark?.configurable === false && mark.value !== path ? ['relativePath'] : [];
};
