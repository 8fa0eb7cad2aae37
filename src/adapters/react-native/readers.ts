import { allowProxies, unwrapReaders } from '../../bridge/identity/proxies.js';
import { unwrap } from '../../file-api/blob-data.js';
import { FileReader } from '../../file-api/file-reader.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { isCallable } from '../../platform/runtime.js';

function readerIn(wrapper: unknown): unknown {
  const reveal: unknown = Object.getOwnPropertyDescriptor(wrapper ?? {}, unwrap)?.value;
  return isCallable(reveal) ? reveal() : undefined;
}

/** Our FileReader, made to work behind a Proxy as React Native's does. */
export function supplyReader(patches: Patches): void {
  const { target } = patches;
  const { prototype } = FileReader;
  // A reader that was made earlier stays a FileReader.
  const readers = hostValue(target, 'FileReader')?.prototype;
  if (readers && Object.getPrototypeOf(readers) === Object.getPrototypeOf(prototype)) {
    patches.setPrototype(readers, prototype);
  }

  patches.supply(target, 'FileReader', FileReader);
  patches.wrap(target, 'FileReader', (construct, args) => allowProxies(construct(args) as object));
  unwrapReaders(patches, readerIn);
}
