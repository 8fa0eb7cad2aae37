// Loads each implementation that is measured in Node.
import { openAsBlob } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { exportedFile } from '../checkout.js';

export const implementations = {
  async ours() {
    const load = (subpath) => import(pathToFileURL(exportedFile(subpath)));
    return { ...await load('.'), ...await load('./node') };
  },
  async forced() {
    (await implementations.ours()).install({ force: true });
    return globalThis;
  },
  native: () => ({ Blob, File, FileReader: globalThis.FileReader, openFile: openAsBlob }),
  async jsdom() {
    const { JSDOM } = await import('jsdom');
    return new JSDOM().window;
  },
  async 'happy-dom'() {
    const { Window } = await import('happy-dom');
    return new Window();
  },
  async 'fetch-blob'() {
    const { Blob, File, fileFrom } = await import('fetch-blob/from.js');
    return { Blob, File, openFile: fileFrom };
  },
  async 'blob-polyfill'() {
    // It re-exports the host's classes where it finds them, and its FileReader takes its events from a DOM node.
    for (const name of ['Blob', 'File', 'FileReader']) delete globalThis[name];
    globalThis.document = { createDocumentFragment: () => new EventTarget() };
    const { default: api } = await import('blob-polyfill');
    if (!api.Blob.isPolyfill) throw new Error('blob-polyfill did not give its own Blob');
    return api;
  },
};
