import { installGaps } from './install/gaps.js';

// The same globals are declared.
export type {} from './polyfill.js';

installGaps();
