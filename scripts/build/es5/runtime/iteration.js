import { classOf, isTypedArray } from './class-of.js';
import { Symbol } from './symbols.js';

export function getIteratorMethod(value) {
  if (value === undefined || value === null) return undefined;
  var own = value[Symbol.iterator];
  if (own !== undefined) return own;
  var isList = isTypedArray(value) || classOf(value) === 'FileList';
  return require('core-js-pure/es/get-iterator-method.js')(isList ? [] : value);
}

export function getIterator(value) {
  var method = getIteratorMethod(value);
  if (!method) throw new TypeError(classOf(value) + ' is not iterable.');
  return method.call(value);
}
