// The objects of a host that is written in JavaScript keep their state in properties, so they work behind a Proxy, such
// as a reactive store makes. Private fields do not, so there an instance of ours has to show the way to itself.
import { unwrap } from '../../file-api/blob-data.js';
import { FileReader } from '../../file-api/file-reader.js';
import type { Patches } from '../../host/patches.js';
import { isCallable } from '../../platform/runtime.js';
import type { Extension } from '../extensions.js';
import { isMadeByHost } from '../to-host/real-instances.js';

/** By a function, because stores wrap the objects that they hand out. */
export function allowProxies<T extends object>(instance: T): T {
  return Object.defineProperty(instance, unwrap, { value: () => instance, configurable: true });
}

export const behindProxies: Extension = {
  instance(given, creation) {
    if (!creation) return given;
    if (isMadeByHost(given)) return allowProxies(given);
    // As a Proxy itself, it makes a clone by an API that is not bridged throw, where that would give an empty object.
    const reveal = (): object => instance;
    const instance: object = new Proxy(given, {
      get: (target, key, receiver) => (key === unwrap ? reveal : (Reflect.get(target, key, receiver) as unknown)),
    });
    return instance;
  },
};

/** Makes FileReader work behind a Proxy. `readerIn` finds the reader that one hides. */
export function unwrapReaders(patches: Patches, readerIn: (wrapper: unknown) => unknown): void {
  const unwrapping = (func: unknown): unknown =>
    isCallable(func) ? new Proxy(func, { apply: (_, self, args) => func.apply(readerIn(self) ?? self, args) }) : func;
  for (const key of Object.keys(FileReader.prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(FileReader.prototype, key) as Record<string, unknown>;
    for (const [field, value] of Object.entries(descriptor)) descriptor[field] = unwrapping(value);
    if (descriptor.configurable) patches.define(FileReader.prototype, key, descriptor);
  }
}
