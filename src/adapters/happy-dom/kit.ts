import { hostValue } from '../../host/classes.js';
import { attempt, member } from '../../platform/runtime.js';
import { assignFiles, refill, type TestDOM } from '../kit.js';

/** happy-dom's FileList is an array that anyone can make. */
function createList(input: HTMLInputElement): unknown {
  return attempt(() => new (hostValue(input.ownerDocument.defaultView as object, 'FileList') as new () => unknown)());
}

export const happyDOM: TestDOM = {
  owns: (input) => 'happyDOM' in (input.ownerDocument.defaultView ?? {}) && Array.isArray(createList(input)),

  newList(input) {
    const list = createList(input);
    assignFiles(input, list);
    return (files) => refill(list as unknown[], files);
  },

  bytesOf(blob) {
    const key = Object.getOwnPropertySymbols(blob).find(({ description }) => description === 'buffer');
    return key && member(blob, key);
  },
};
