/** A base class that returns its argument lets a subclass put private fields on any object. */
export const Given = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

export interface Slot<T> {
  get(object: object): T | undefined;
  set(object: object, value: T): void;
}

/** A WeakMap for objects that are made in great numbers, where a real one would keep the collector busy. */
export function createSlot<T>(): Slot<T> {
  return class Holder extends Given {
    #value: T | undefined;

    static get(object: object): T | undefined {
      return #value in object ? object.#value : undefined;
    }

    static set(object: object, value: T): void {
      (#value in object ? object : new Holder(object)).#value = value;
    }
  };
}
