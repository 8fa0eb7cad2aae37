import { member } from '../../platform/runtime.js';
import { createFileInput, refill, type TestDOM } from '../kit.js';
import { implOf } from './kit-impl.js';

function moved(method: string, what: string): Error {
  return new Error(`${method}: this DOM does not keep ${what} where known versions of jsdom do.`);
}

export const jsdom: TestDOM = {
  // By more than its private fields, so that it is still known when they move.
  owns(input) {
    const window = input.ownerDocument.defaultView;
    return !window?.DataTransfer || /\bjsdom\//.test(window.navigator?.userAgent) || implOf(input) !== undefined;
  },

  // Vitest points `defaultView` at Node's global instead.
  windowOf(input, method) {
    const impl = implOf(input);
    // The second is the only way in jsdom 15 and older.
    const window = member(impl?._globalObject ?? member(impl?._ownerDocument, '_global'), 'window');
    if (!member(window, 'File')) throw moved(method, "an element's window");
    return window as object;
  },

  // No public API of jsdom can put a File in a list.
  newList(input, method) {
    const impl = implOf(input);
    const list = implOf(createFileInput(input.ownerDocument))?.files;
    if (!impl || typeof member(list, 'push') !== 'function') throw moved(method, 'the files of an input');
    impl.files = list;
    return (files) => {
      const impls = files.map(implOf);
      if (!impls.every(Boolean)) throw moved(method, 'the state of a File');
      refill(list as unknown[], impls);
    };
  },

  isPlatformObject: (value) => implOf(value) !== undefined,

  bytesOf(blob) {
    const impl = implOf(blob);
    return impl?._bytes ?? impl?._buffer;
  },
};
