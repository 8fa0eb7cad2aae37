// The stand-ins that lowered code runs on. These files are not lowered, so they are ES5 but for imports and exports.
export * from './collections.js';
export * from './functions.js';
export * from './methods.js';
export * from './properties.js';
export * from './proxy.js';
export * from './symbols.js';
export { getIterator, getIteratorMethod } from './iteration.js';

export var Promise = globalThis.Promise || require('core-js-pure/es/promise/index.js');
