import { isCallable, isObject, member } from '../platform/runtime.js';
import { toWellFormed } from '../platform/well-formed.js';

// Each `context` names the value for error messages, as in "Blob.slice: argument 1 (start)".

export function requireArguments(given: number, names: readonly string[], method: string): void {
  if (given < names.length) throw new TypeError(`${method}: argument ${given + 1} (${names[given]}) is required.`);
}

/** https://webidl.spec.whatwg.org/#js-DOMString */
export function toDOMString(value: unknown, context: string): string {
  if (typeof value === 'string') return value;
  const primitive = toPrimitive(value, 'string', context);
  if (typeof primitive === 'symbol') throw new TypeError(`${context} is a symbol, not a string.`);
  return String(primitive);
}

/** https://webidl.spec.whatwg.org/#js-USVString */
export function toUSVString(value: unknown, context: string): string {
  return toWellFormed(toDOMString(value, context));
}

/** ECMAScript's ToPrimitive, spelled out so that its TypeError can name the argument while the caller's own pass. */
function toPrimitive(value: unknown, hint: 'string' | 'number', context: string): unknown {
  if (!isObject(value)) return value;
  const exotic = member(value, Symbol.toPrimitive);
  if (exotic == null) return ordinaryToPrimitive(value, hint, context);
  const result = isCallable(exotic) ? exotic.call(value, hint) : value;
  if (isObject(result)) throw new TypeError(`${context} cannot be converted to a ${hint}.`);
  return result;
}

export function ordinaryToPrimitive(value: object, hint: string, context: string): unknown {
  for (const name of hint === 'string' ? ['toString', 'valueOf'] : ['valueOf', 'toString']) {
    const method = member(value, name);
    const result = isCallable(method) ? method.call(value) : value;
    if (!isObject(result)) return result;
  }
  throw new TypeError(`${context} cannot be converted to a ${hint}.`);
}

function toNumber(value: unknown, context: string): number {
  if (typeof value === 'number') return value;
  const primitive = toPrimitive(value, 'number', context);
  const type = typeof primitive;
  if (type === 'symbol' || type === 'bigint') throw new TypeError(`${context} is a ${type}, not a number.`);
  return Number(primitive);
}

/** https://webidl.spec.whatwg.org/#js-double */
export function toDouble(value: unknown, context: string): number {
  const number = toNumber(value, context);
  if (!Number.isFinite(number)) throw new TypeError(`${context} is not a finite number.`);
  return number;
}

/** https://webidl.spec.whatwg.org/#js-unsigned-long */
export function toUnsignedLong(value: unknown, context: string): number {
  return toNumber(value, context) >>> 0;
}

/** https://webidl.spec.whatwg.org/#js-long-long */
export function toLongLong(value: unknown, context: string): number {
  const wrapped = Math.trunc(toNumber(value, context)) % 2 ** 64 || 0;
  if (wrapped >= 2 ** 63) return wrapped - 2 ** 64;
  return wrapped < -(2 ** 63) ? wrapped + 2 ** 64 : wrapped;
}

/** `[Clamp] long long`: https://webidl.spec.whatwg.org/#abstract-opdef-converttoint */
export function toClampedLongLong(value: unknown, context: string): number {
  const limit = Number.MAX_SAFE_INTEGER;
  const clamped = Math.min(Math.max(toNumber(value, context), -limit), limit);
  const rounded = Math.round(clamped);
  // Halves go to the even neighbour; NaN and -0 become 0.
  return (rounded - clamped === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) || 0;
}

/** https://webidl.spec.whatwg.org/#js-enumeration */
export function toEnumeration<T extends string>(value: unknown, values: readonly T[], context: string): T {
  const text = toDOMString(value, context) as T;
  if (!values.includes(text)) throw new TypeError(`${context} is "${text}", not "${values.join('" or "')}".`);
  return text;
}

export type Dictionary = Readonly<Record<string, unknown>>;

/** The `= {}` of an optional dictionary, which inherits nothing. */
export const noMembers = /* @__PURE__ */ Object.create(null) as Dictionary;

/** https://webidl.spec.whatwg.org/#js-dictionary. The caller reads the members: inherited first, then by name. */
export function toDictionary(value: unknown, context: string): Dictionary {
  if (value == null) return noMembers;
  if (!isObject(value)) throw new TypeError(`${context} is not an object.`);
  return value as Dictionary;
}

/** Whether iterating `value` with `method` does only what it did when this module loaded. */
const isPlainIteration = /* @__PURE__ */ (() => {
  const values: unknown = [][Symbol.iterator];
  const prototype = Object.getPrototypeOf([][Symbol.iterator]()) as { next: unknown };
  const { next } = prototype;
  return (value: unknown, method: unknown): value is unknown[] =>
    method === values && Array.isArray(value) && prototype.next === next;
})();

/** https://webidl.spec.whatwg.org/#js-sequence. Unlike `for…of`, it does not close the iterator on an error. */
export function toSequence<T>(value: unknown, convert: (item: unknown, context: string) => T, context: string): T[] {
  const method = isObject(value) && member(value, Symbol.iterator);
  if (!isCallable(method)) throw new TypeError(`${context} is not a sequence, such as an array.`);
  const itemContext = `${context} has an item that`;

  if (isPlainIteration(value, method)) {
    const items = new Array<T>(Math.min(value.length, 2 ** 24));
    let count = 0;
    // A conversion can change the array's length.
    for (; count < value.length; count++) items[count] = convert(value[count], itemContext);
    if (count < items.length) items.length = count;
    return items;
  }

  const items: T[] = [];
  const iterator = method.call(value);
  const next = isObject(iterator) && member(iterator, 'next');
  for (;;) {
    const result = isCallable(next) && next.call(iterator);
    if (!isObject(result)) throw new TypeError(`${context} has a broken iterator.`);
    if (member(result, 'done')) return items;
    items.push(convert(member(result, 'value'), itemContext));
  }
}
