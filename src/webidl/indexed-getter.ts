function toArrayIndex(key: PropertyKey): number | undefined {
  if (typeof key === 'symbol') return undefined;
  const index = Number(key) >>> 0;
  return `${index}` === `${key}` && index !== 2 ** 32 - 1 ? index : undefined;
}

/** Shows `items` as read-only indices: https://webidl.spec.whatwg.org/#js-legacy-platform-objects */
export function withIndexedGetter<T extends object>(
  object: T,
  items: { length: number; get(index: number): unknown },
): T {
  const isSupported = (key: PropertyKey): boolean => (toArrayIndex(key) ?? Infinity) < items.length;
  return new Proxy(object, {
    get: (target, key, receiver) => (isSupported(key) ? items.get(Number(key)) : Reflect.get(target, key, receiver)),
    set: (target, key, value, receiver) => !isSupported(key) && Reflect.set(target, key, value, receiver),
    has: (target, key) => isSupported(key) || key in target,
    getOwnPropertyDescriptor: (target, key) =>
      isSupported(key)
        ? { value: items.get(Number(key)), writable: false, enumerable: true, configurable: true }
        : Reflect.getOwnPropertyDescriptor(target, key),
    defineProperty: (target, key, descriptor) =>
      toArrayIndex(key) === undefined && Reflect.defineProperty(target, key, descriptor),
    deleteProperty: (target, key) => !isSupported(key) && Reflect.deleteProperty(target, key),
    ownKeys: (target) => [
      ...Array.from({ length: items.length }, (_, index) => `${index}`),
      ...Reflect.ownKeys(target),
    ],
    preventExtensions: () => false,
  });
}
