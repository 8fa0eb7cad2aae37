import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';

export type { FailureReason } from './bytes/failure.js';
export type { ControlledFile } from './testing/controlled-file.js';
export type { Folder } from './testing/folder.js';
export { controlledFile, createFolder, dropFiles, pasteFiles, selectFiles } from './testing/kit.js';

useAdapters(adapters);
