import { install } from './install/install.js';

// The same globals are declared.
export type {} from './polyfill.js';

install();
