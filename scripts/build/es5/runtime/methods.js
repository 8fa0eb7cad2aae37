import { classOf, isTypedArray } from './class-of.js';

export var isView = ArrayBuffer.isView || function (value) {
  return isTypedArray(value) || classOf(value) === 'DataView';
};

/** The engine's own. A page's polyfill may have put a wrapper in its place, and the codecs check `constructor`. */
export var Uint8Array = new globalThis.Uint8Array(0).constructor;

/** Something with the `from` and `of` of a typed array's class. */
export function typedArrayStatics(Class) {
  if (Class.from && Class.of) return Class;
  return {
    from: function (items, map) {
      return new Class(require('core-js-pure/es/array/from.js')(items, map));
    },
    of: function () {
      return new Class(Array.prototype.slice.call(arguments));
    },
  };
}

/** Old WebKit takes lengths and indices modulo 2 ** 32, and an undefined end for 0. */
var wrapsIndices = new Uint8Array(1).subarray(0, undefined).length === 0;

export function checkedLength(length) {
  if (wrapsIndices && typeof length === 'number' && length > 0x7fffffff) throw new RangeError('Invalid array length.');
  return length;
}

/** The oldest WebKit refuses a view unless the rest of the buffer is whole elements. There it is a copy, to read. */
export function wideView(Class, buffer, offset, length) {
  var size = Class.BYTES_PER_ELEMENT;
  if (!wrapsIndices || (buffer.byteLength - offset) % size === 0) return new Class(buffer, offset, length);
  return new Class(new Uint8Array(new Uint8Array(buffer, offset, length * size)).buffer);
}

function subarray(start, end) {
  var length = this.length;
  function clamp(index) {
    return Math.max(-length, Math.min(index, length));
  }
  return this.subarray(clamp(start || 0), end === undefined ? length : clamp(end));
}

function sliceView(start, end) {
  return new this.constructor(subarray.call(this, start, end));
}

function sliceBuffer(start, end) {
  return sliceView.call(new Uint8Array(this), start, end).buffer;
}

/** Array's method, but for those whose result must be a typed array again. */
function typedArrayMethod(name, arrayMethod) {
  if (name === 'slice') return sliceView;
  if (name === 'subarray') return subarray;
  if (name !== 'map' && name !== 'filter') return arrayMethod;
  return function (callback, self) {
    return new this.constructor(arrayMethod.call(this, callback, self));
  };
}

function missingMethod(value, name, loadCoreJS) {
  var lookUp = loadCoreJS ? loadCoreJS() : function (sample) {
    return sample[name];
  };
  if (isTypedArray(value)) return typedArrayMethod(name, lookUp([]));
  if (name === 'slice' && classOf(value) === 'ArrayBuffer') return sliceBuffer;
  return lookUp(Array.isArray(value) ? [] : value);
}

function isFaulty(value, name) {
  return name === 'subarray' ? isTypedArray(value) : name === 'slice' && classOf(value) === 'ArrayBuffer';
}

/** Something whose method `name` acts on `value`: `value` itself, unless the engine lacks that method or breaks it. */
export function having(value, name, loadCoreJS) {
  if (value === undefined || value === null) return value;
  if (name in Object(value) && !(wrapsIndices && isFaulty(value, name))) return value;
  var method = missingMethod(value, name, loadCoreJS);
  var holder = {};
  holder[name] = method && function () {
    return method.apply(value, arguments);
  };
  return holder;
}
