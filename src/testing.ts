export type { FailureReason } from './bytes/failure.js';
export { type ControlledFile, controlledFile } from './testing/controlled-file.js';
export { dropFiles } from './testing/drop-files.js';
export { selectFiles } from './testing/select-files.js';
