// The script tag only fills gaps, so where the browser has a FileReader, the global one is still its own.
const polyfill = window.FileAPIPolyfill;

export const hasNativeReader = window.FileReader !== polyfill.FileReader;

/** Each one's reader, and how it takes a file that the browser handed to the page. */
export const implementations = {
  polyfill: {
    FileReader: polyfill.FileReader,
    adopt: (file) => new polyfill.File([file], file.name, { type: file.type, lastModified: file.lastModified }),
  },
  native: { FileReader: window.FileReader, adopt: (file) => file },
};
