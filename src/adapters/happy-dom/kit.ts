import { hostValue } from '../../host/replaced.js';
import { attempt, member } from '../../platform/runtime.js';
import { assignFiles, refill, type TestDOM, viewOf } from '../kit.js';

/** happy-dom's FileList is an array that anyone can make. */
function createList(input: HTMLInputElement): unknown {
  return attempt(() => new (hostValue(viewOf(input), 'FileList') as new () => unknown)());
}

export const happyDOM: TestDOM = {
  owns: (input) => 'happyDOM' in viewOf(input) && Array.isArray(createList(input)),
  windowOf: viewOf,

  newList(input) {
    const list = createList(input);
    assignFiles(input, list);
    return (files) => refill(list as unknown[], files);
  },

  // Its one private name. Without it, comparing two of its own Blobs throws.
  bytesOf(blob) {
    const key = Object.getOwnPropertySymbols(blob).find(({ description }) => description === 'buffer');
    return key && member(blob, key);
  },
};
