import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';

export { openFile, type OpenFileOptions, openFileSync } from './node/open-file.js';

useAdapters(adapters);
