import { Symbol } from './symbols.js';

// The first Maps took no iterable and had no iterator.
var hasCollections = !!globalThis.WeakSet && Symbol.iterator in globalThis.Map.prototype;

export var Map = hasCollections ? globalThis.Map : require('core-js-pure/es/map/index.js');
export var Set = hasCollections ? globalThis.Set : require('core-js-pure/es/set/index.js');
export var WeakMap = hasCollections ? globalThis.WeakMap : require('core-js-pure/es/weak-map/index.js');
export var WeakSet = hasCollections ? globalThis.WeakSet : require('core-js-pure/es/weak-set/index.js');
