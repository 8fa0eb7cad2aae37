// The main entry of Node's build. More than half of the code is for what lies beyond the standard's interfaces, such as
// installing, and many programs need none of that. So it loads on first need.
import { whenAdaptersAreNeeded } from './host/adapters.js';
import { isSandbox } from './platform/node-builtins.js';
import { once } from './platform/runtime.js';
import type * as Main from './ponyfill.js';

export { Blob } from './file-api/blob.js';
export { createFileList, FileList } from './file-api/file-list.js';
export { FileReaderSync } from './file-api/file-reader-sync.js';
export { FileReader } from './file-api/file-reader.js';
export { File } from './file-api/file.js';
export { ProgressEvent } from './file-api/progress-event.js';

// `require` loads on demand and at once, which `import()` cannot do.
declare function require(name: string): typeof Main;

const main = once(() => require('./ponyfill.js'));

whenAdaptersAreNeeded(main);

// A test runner's sandbox refuses to load anything once its test has ended.
if (isSandbox()) void Promise.resolve().then(main);

function deferred<Name extends keyof typeof Main>(name: Name, length: number): (typeof Main)[Name] {
  const call = (...args: unknown[]): unknown => (main()[name] as (...args: unknown[]) => unknown)(...args);
  return Object.defineProperties(call, { name: { value: name }, length: { value: length } }) as (typeof Main)[Name];
}

export const createObjectURL = deferred('createObjectURL', 1);
export const install = deferred('install', 1);
export const readAsArrayBuffer = deferred('readAsArrayBuffer', 2);
export const readAsBinaryString = deferred('readAsBinaryString', 2);
export const readAsDataURL = deferred('readAsDataURL', 2);
export const readAsText = deferred('readAsText', 2);
export const resolveObjectURL = deferred('resolveObjectURL', 1);
export const revokeObjectURL = deferred('revokeObjectURL', 1);
export const toNative = deferred('toNative', 1);
