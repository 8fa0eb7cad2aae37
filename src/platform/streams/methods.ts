// What the additions to a host's stream share.

/** Gives `stream` methods that, like inherited ones, stay out of its keys. Its prototype stays the host's. */
export function addMethods(stream: object, methods: Record<PropertyKey, unknown>): void {
  for (const key of Reflect.ownKeys(methods)) {
    Object.defineProperty(stream, key, { value: methods[key], writable: true, configurable: true });
  }
}

/** A function that runs each step once the one before has settled. */
export function takingTurns(): <T>(step: () => Promise<T>) => Promise<T> {
  const ignore = (): void => {};
  let last = Promise.resolve();
  return (step) => {
    const result = last.then(step);
    last = result.then(ignore, ignore);
    return result;
  };
}
