// The text of a module for each implementation. `install` is a call's options, or undefined for no call.
const scope = (make) => (install) => `${make}
  ${install ? `import * as polyfill from 'file-api-polyfill';
    polyfill.install({ target: scope, ...${JSON.stringify(install)} });` : ''}
  ${install?.force ? 'scope.createFileList = polyfill.createFileList;' : ''}
  export default scope;`;

export const subjects = {
  'globals': scope('const scope = globalThis;'),
  'jsdom': scope("import { JSDOM } from 'jsdom'; const scope = new JSDOM().window;"),
  'happy-dom': scope("import { Window } from 'happy-dom'; const scope = new Window();"),
  'fetch-blob': () => "export { Blob } from 'fetch-blob'; export { File } from 'fetch-blob/file.js';",
  // It hands back the runtime's classes if it finds them.
  'blob-polyfill': () => `delete globalThis.Blob; delete globalThis.File;
    export default (await import('blob-polyfill')).default;`,
};
