import { globalScope } from '../platform/runtime.js';
import { controlledFile as ownControlledFile } from './controlled-file.js';
import { createFolder as ownCreateFolder } from './folder.js';
import { selectFiles as ownSelectFiles } from './select-files.js';
import { dropFiles as ownDropFiles, pasteFiles as ownPasteFiles } from './transfer-events.js';

/**
 * Where the setup line leaves its kit. Once a test resets modules, an import gives a second copy of the package,
 * whose files the installed FileReader could read but not be held by.
 */
export const installedKit: unique symbol = Symbol.for('file-api-polyfill.testing');

export const ownKit = {
  controlledFile: ownControlledFile,
  createFolder: ownCreateFolder,
  dropFiles: ownDropFiles,
  pasteFiles: ownPasteFiles,
  selectFiles: ownSelectFiles,
};

export const { controlledFile, createFolder, dropFiles, pasteFiles, selectFiles } = (globalScope[installedKit] ??
  ownKit) as typeof ownKit;
