import { globalScope } from '../platform/runtime.js';
import { controlledFile as ownControlledFile } from './controlled-file.js';
import { dropFiles as ownDropFiles } from './drop-files.js';
import { selectFiles as ownSelectFiles } from './select-files.js';

/**
 * Where the setup line leaves its kit. After `jest.resetModules()` an import gives a second copy of the package,
 * whose files the installed FileReader could read but not be held by.
 */
export const installedKit: unique symbol = Symbol.for('file-api-polyfill.testing');

export const ownKit = { controlledFile: ownControlledFile, dropFiles: ownDropFiles, selectFiles: ownSelectFiles };

export const { controlledFile, dropFiles, selectFiles }: typeof ownKit = globalScope[installedKit] ?? ownKit;
