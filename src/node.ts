export { openFile, type OpenFileOptions, openFileSync } from './node/open-file.js';
