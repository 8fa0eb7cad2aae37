export type { FailureReason } from './bytes/failure.js';
export type { ControlledFile } from './testing/controlled-file.js';
export { controlledFile, dropFiles, selectFiles } from './testing/kit.js';
