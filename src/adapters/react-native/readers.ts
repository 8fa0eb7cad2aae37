import type { Patcher } from '../../bridge/adapter.js';
import { unwrap } from '../../file-api/blob-data.js';
import { FileReader } from '../../file-api/file-reader.js';
import { hostValue } from '../../platform/host-classes.js';
import { type Callable, isCallable } from '../../platform/runtime.js';
import { makeWrappable } from './prototypes.js';

/** Calls `func` on the reader itself, though `this` be a Proxy around it. */
const unwrapping = (func: Callable): unknown =>
  new Proxy(func, {
    apply(_, self: unknown, args: unknown[]) {
      const reveal: unknown = Object.getOwnPropertyDescriptor(self ?? {}, unwrap)?.value;
      return func.apply(isCallable(reveal) ? reveal() : self, args);
    },
  });

/** Our FileReader, made to work behind a Proxy as React Native's does. */
export function supplyReader(patches: Patcher): void {
  const { target } = patches;
  const { prototype } = FileReader;
  // A reader that was made earlier stays a FileReader.
  const readers = hostValue(target, 'FileReader')?.prototype;
  if (readers && Object.getPrototypeOf(readers) === Object.getPrototypeOf(prototype)) {
    patches.setPrototype(readers, prototype);
  }

  patches.supply(target, 'FileReader', FileReader);
  patches.wrap(target, 'FileReader', (construct, args) => makeWrappable(construct(args) as object));
  for (const key of Object.keys(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key) as Record<string, unknown>;
    for (const [name, value] of Object.entries(descriptor)) if (isCallable(value)) descriptor[name] = unwrapping(value);
    if (descriptor.configurable) patches.define(prototype, key, descriptor);
  }
}
