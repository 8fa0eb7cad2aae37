import { createFileInput, refill, type TestDOM } from '../kit.js';
import { bytesOf, implOf, moveList, namesJsdom, windowOf } from './privates.js';

function required<T>(found: T | undefined, method: string, what: string): T {
  if (!found) throw new Error(`${method}: this DOM does not keep ${what} where known versions of jsdom do.`);
  return found;
}

export const jsdom: TestDOM = {
  // By more than its private fields, so that it is still known when they move.
  owns(input) {
    const window = input.ownerDocument.defaultView;
    return !window?.DataTransfer || namesJsdom(window) || implOf(input) !== undefined;
  },

  // Vitest points `defaultView` at Node's global instead.
  windowOf: (input, method) => required(windowOf(input), method, "an element's window"),

  // No public API of jsdom can put a File in a list.
  newList(input, method) {
    const list = required(moveList(createFileInput(input.ownerDocument), input), method, 'the files of an input');
    return (files) => refill(list, files.map((file) => required(implOf(file), method, 'the state of a File')));
  },

  bytesOf,
};
