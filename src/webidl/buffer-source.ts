import { bytesOf } from '../platform/buffers.js';
import { attempt, globalScope } from '../platform/runtime.js';

// The built-in getters see internal slots, so they work across realms and ignore an object's own properties.
const absent = (): undefined => undefined;

function getter<T>(prototype: object | undefined, key: PropertyKey): (this: unknown) => T {
  return (prototype && Object.getOwnPropertyDescriptor(prototype, key)?.get) ?? (absent as () => T);
}

function viewGetters(prototype: object): { buffer: () => ArrayBuffer; offset: () => number; length: () => number } {
  return {
    buffer: getter(prototype, 'buffer'),
    offset: getter(prototype, 'byteOffset'),
    length: getter(prototype, 'byteLength'),
  };
}

const typedArrayPrototype = Object.getPrototypeOf(Uint8Array.prototype) as object;
const typedArrayName = getter<string | undefined>(typedArrayPrototype, Symbol.toStringTag);
const typedArray = viewGetters(typedArrayPrototype);
const dataView = viewGetters(DataView.prototype);
const byteLength = getter<number>(ArrayBuffer.prototype, 'byteLength');
const resizable = getter<boolean | undefined>(ArrayBuffer.prototype, 'resizable');
const hasGetters = byteLength !== (absent as unknown) && typedArrayName !== absent;

/**
 * https://webidl.spec.whatwg.org/#js-buffer-source-types
 * A live view of `value`'s bytes, empty once they are detached, or undefined if it is no BufferSource.
 */
export function toBufferSource(value: object, context: string): Uint8Array | undefined {
  // Before ES2015 a buffer's measures are own properties that cannot be changed, and no class string can be forged.
  if (!hasGetters) return bytesOf(value);
  const view = ArrayBuffer.isView(value) && (typedArrayName.call(value) ? typedArray : dataView);
  const buffer = view ? view.buffer.call(value) : (value as ArrayBuffer);
  const length = attempt(() => byteLength.call(buffer));

  if (length === undefined) {
    const sharedLength = getter<number>(globalScope.SharedArrayBuffer?.prototype, 'byteLength');
    if (!view && attempt(() => sharedLength.call(value)) === undefined) return undefined;
    throw new TypeError(`${context} is in shared memory. Copy it to an ArrayBuffer first.`);
  }
  if (resizable.call(buffer)) throw new TypeError(`${context} is in a resizable buffer. Copy it to a fixed one first.`);

  if (length === 0) return new Uint8Array(0);
  return view ? new Uint8Array(buffer, view.offset.call(value), view.length.call(value)) : new Uint8Array(buffer);
}
