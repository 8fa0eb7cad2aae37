import { assignFiles, isBrowser, type TestDOM, viewOf } from '../kit.js';

/** The standard's own way: a list is made by a DataTransfer. */
export const browser: TestDOM = {
  owns: (input) => isBrowser(viewOf(input)),
  windowOf: viewOf,

  newList(input) {
    const transfer = new (viewOf(input).DataTransfer)();
    return (files) => {
      transfer.items.clear();
      for (const file of files) transfer.items.add(file);
      assignFiles(input, transfer.files);
    };
  },
};
