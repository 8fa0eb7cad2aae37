// The script that puts our classes in place of a browser's, in a page or a worker.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

// Were the install to throw or do nothing, the browser's own classes would pass in our name.
const checked = (script) => `try { ${script} } finally {
  for (const name of ['Blob', 'File', 'FileList', 'FileReader']) {
    if (self[name] !== self.FileAPIPolyfill?.[name]) delete self[name];
  }
}`;

// The lite entry has no install(), so its classes are put on the global here.
const LITE = `
import * as lite from 'file-api-polyfill/lite';
self.FileAPIPolyfill = lite;
const names = ['Blob', 'File', 'FileList', 'FileReader', 'ProgressEvent', ...(self.document ? [] : ['FileReaderSync'])];
for (const name of names) self[name] = lite[name];`;

export async function forceScript({ lite }) {
  if (lite) {
    const stdin = { contents: LITE, resolveDir: import.meta.dirname };
    return checked((await esbuild.build({ stdin, bundle: true, write: false })).outputFiles[0].text);
  }
  const polyfill = readFileSync(fileURLToPath(import.meta.resolve('file-api-polyfill/dist/polyfill.min.js')));
  return checked(`${polyfill}\n;FileAPIPolyfill.install({ force: true });`);
}
