import { cloneOf } from '../bridge/apis/messages.js';
import { Blob } from '../file-api/blob.js';
import { createFileList, FileList } from '../file-api/file-list.js';
import { classStringOf } from '../host/brands.js';
import { createDOMException, isDOMException } from '../platform/dom-exception.js';
import { builtin } from '../platform/node-builtins.js';
import { globalScope, isCallable, isObject, member } from '../platform/runtime.js';
import { requireArguments, toDictionary, toSequence } from '../webidl/conversions.js';
import { withPath } from './copy-file.js';

// https://html.spec.whatwg.org/multipage/structured-data.html#structured-cloning
// The runtime's own function is in reach, but its clones are of the realm outside the sandbox, and fail `instanceof`.

type Types = (typeof import('node:util'))['types'];
type Clone = (value: unknown) => unknown;

const errorNames = ['EvalError', 'RangeError', 'ReferenceError', 'SyntaxError', 'TypeError', 'URIError'];

const refusal = (what: string): DOMException => createDOMException(`structuredClone: ${what}.`, 'DataCloneError');

function construct(name: string, ...args: unknown[]): object {
  return new (globalScope[name] as new (...args: unknown[]) => object)(...args);
}

function isDetached(buffer: ArrayBuffer): boolean {
  try {
    return !new Uint8Array(buffer, 0, 0);
  } catch {
    return true;
  }
}

function cloneBuffer(buffer: ArrayBuffer): ArrayBuffer {
  if (isDetached(buffer)) throw refusal('an ArrayBuffer is detached');
  const copy = new ArrayBuffer(buffer.byteLength, buffer.resizable ? { maxByteLength: buffer.maxByteLength } : {});
  new Uint8Array(copy).set(new Uint8Array(buffer));
  return copy;
}

function cannotBeCloned(value: object, types: Types): boolean {
  const { isPromise, isWeakMap, isWeakSet, isGeneratorObject, isMapIterator, isSetIterator, isSymbolObject } = types;
  const tests = [isPromise, isWeakMap, isWeakSet, isGeneratorObject, isMapIterator, isSetIterator, isSymbolObject];
  if (tests.some((test) => test(value))) return true;
  // What is left of the global's classes is the DOM's objects, and such as WeakRef.
  const tag = classStringOf(value);
  return tag !== 'Object' && !types.isBoxedPrimitive(value) && isCallable(globalScope[tag]);
}

/** The clone of `value`, less the values that it holds. `fill` adds those. */
function begin(value: object, clone: Clone, types: Types): object {
  if (value instanceof Blob) return withPath(cloneOf(value), member(value, 'webkitRelativePath'));
  if (value instanceof FileList) return createFileList(Array.from(value as FileList, clone) as File[]);
  if (types.isProxy(value)) throw refusal('a Proxy cannot be cloned');
  if (Array.isArray(value)) return new Array<unknown>(value.length);
  if (types.isMap(value)) return new Map();
  if (types.isSet(value)) return new Set();
  if (types.isDate(value)) return new Date(value.getTime());
  if (types.isRegExp(value)) return new RegExp(value.source, value.flags);
  if (types.isArrayBuffer(value)) return cloneBuffer(value);
  // Shared memory stays shared, and a key cannot change.
  if (types.isSharedArrayBuffer(value) || types.isCryptoKey(value)) return value;
  if (ArrayBuffer.isView(value)) {
    const length = types.isDataView(value) ? value.byteLength : member(value, 'length');
    return construct(classStringOf(value), clone(value.buffer), value.byteOffset, length);
  }
  if (isDOMException(value)) return createDOMException(value.message, value.name);
  if (types.isNativeError(value)) return construct(errorNames.includes(value.name) ? value.name : 'Error');
  if (cannotBeCloned(value, types)) throw refusal(`a ${classStringOf(value)} cannot be cloned`);
  return types.isBoxedPrimitive(value) ? (Object(value.valueOf()) as object) : {};
}

function fill(copy: object, value: object, clone: Clone, types: Types): void {
  const carry = (key: string, enumerable: boolean): void => {
    // Defined and not assigned, for the sake of a key named __proto__.
    const item = clone(member(value, key));
    Object.defineProperty(copy, key, { value: item, writable: true, enumerable, configurable: true });
  };
  if (copy instanceof Map) {
    for (const [key, item] of [...(value as Map<unknown, unknown>)]) copy.set(clone(key), clone(item));
  } else if (copy instanceof Set) {
    for (const item of [...(value as Set<unknown>)]) copy.add(clone(item));
  } else if (types.isNativeError(copy) && !isDOMException(copy)) {
    for (const key of ['message', 'stack', 'cause']) if (Object.getOwnPropertyDescriptor(value, key)) carry(key, false);
  } else if (Array.isArray(copy) || Object.getPrototypeOf(copy) === Object.prototype) {
    for (const key of Object.keys(value)) carry(key, true);
  }
}

function toTransferList(options: unknown, types: Types): ArrayBuffer[] {
  const { transfer = [] } = toDictionary(options, 'structuredClone: argument 2 (options)');
  const toBuffer = (item: unknown): ArrayBuffer => {
    if (!types.isArrayBuffer(item) || isDetached(item)) throw refusal('only an ArrayBuffer in use can be transferred');
    return item;
  };
  const buffers = toSequence(transfer, toBuffer, 'structuredClone: argument 2 (options) member transfer');
  if (new Set(buffers).size < buffers.length) throw refusal('an ArrayBuffer is transferred twice');
  return buffers;
}

/** A `structuredClone` whose clones are of this realm, where the runtime's modules are there to build it on. */
export function createStructuredClone(): ((value: unknown, options?: unknown) => unknown) | undefined {
  const types = builtin('util')?.types;
  const threads = builtin('worker_threads');
  if (!types || !threads) return undefined;

  return function structuredClone(root: unknown, options: unknown = undefined): unknown {
    requireArguments(arguments.length, ['value'], 'structuredClone');
    const transferred = toTransferList(options, types);
    const copies = new Map<object, object>();
    const clone: Clone = (value) => {
      if (typeof value === 'function' || typeof value === 'symbol') throw refusal(`a ${typeof value} cannot be cloned`);
      if (!isObject(value)) return value;
      if (!copies.has(value)) copies.set(value, begin(value, clone, types));
      return copies.get(value);
    };
    const result = clone(root);
    // Iteration takes in what is added meanwhile, so depth costs no stack.
    for (const [value, copy] of copies) fill(copy, value, clone, types);

    if (transferred.length > 0) {
      const { port1 } = new threads.MessageChannel();
      port1.postMessage(undefined, transferred);
      port1.close();
    }
    return result;
  };
}
