import { adapters } from '#adapters';
import { useAdapters } from './host/adapters.js';
import { installGaps } from './install/gaps.js';

// The same globals are declared.
export type {} from './polyfill.js';

useAdapters(adapters);
installGaps();
