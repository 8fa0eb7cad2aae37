import { FileReader } from '../../file-api/file-reader.js';
import { isCallable } from '../../platform/runtime.js';
import type { Patches } from '../../host/patches.js';

/** Makes FileReader work behind a Proxy, as a scripted host's does. `readerIn` finds the reader that one hides. */
export function unwrapReaders(patches: Patches, readerIn: (wrapper: unknown) => unknown): void {
  const unwrapping = (func: unknown): unknown =>
    isCallable(func) ? new Proxy(func, { apply: (_, self, args) => func.apply(readerIn(self) ?? self, args) }) : func;
  for (const key of Object.keys(FileReader.prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(FileReader.prototype, key) as Record<string, unknown>;
    for (const [field, value] of Object.entries(descriptor)) descriptor[field] = unwrapping(value);
    if (descriptor.configurable) patches.define(FileReader.prototype, key, descriptor);
  }
}
