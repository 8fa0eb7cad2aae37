import { toBufferSource as throughGetters } from './buffer-source.js';

/** Before ES2015 a buffer's measures are own properties that cannot be changed, and no class string can be forged. */
function throughProperties(value: object): Uint8Array | undefined {
  const isView = ArrayBuffer.isView(value);
  if (!isView && Object.prototype.toString.call(value) !== '[object ArrayBuffer]') return undefined;
  const { byteLength } = value as ArrayBuffer;
  if (byteLength === 0) return new Uint8Array(0);
  return isView ? new Uint8Array(value.buffer, value.byteOffset, byteLength) : new Uint8Array(value as ArrayBuffer);
}

const hasGetter = (prototype: unknown, key: PropertyKey): boolean =>
  'get' in (Object.getOwnPropertyDescriptor(prototype, key) ?? {});

const hasGetters =
  hasGetter(ArrayBuffer.prototype, 'byteLength') &&
  hasGetter(Object.getPrototypeOf(Uint8Array.prototype), Symbol.toStringTag);

export const toBufferSource: typeof throughGetters = hasGetters ? throughGetters : throughProperties;
