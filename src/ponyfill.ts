import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';
import { type InstallOptions, runInstall } from './install/install.js';

export { createObjectURL, resolveObjectURL, revokeObjectURL } from './bridge/apis/object-urls.js';
export { toNative } from './bridge/to-host/to-native.js';
export { Blob } from './file-api/blob.js';
export { createFileList, FileList } from './file-api/file-list.js';
export { FileReaderSync } from './file-api/file-reader-sync.js';
export { FileReader } from './file-api/file-reader.js';
export { File } from './file-api/file.js';
export { ProgressEvent, type ProgressEventInit } from './file-api/progress-event.js';
export {
  readAsArrayBuffer,
  readAsBinaryString,
  readAsDataURL,
  readAsText,
  type ReadOptions,
} from './promises/index.js';
export type { BlobLike, BlobPart, BlobPropertyBag, EndingType, FileLike, FilePropertyBag } from './file-api/types.js';
export type { InstallOptions };

useAdapters(adapters);

// Declared here, so that a bundler keeps this module, and with it the adapters, for a program that installs.
/** Adds what `target` lacks of the File API, and returns a function that undoes it. */
export function install(options?: InstallOptions): () => void {
  return runInstall(options);
}
