// All that this package knows of the insides of Expo's fetch. Where a name is missing, a response's blob stays in
// JavaScript: it reads and uploads the same, but binary bytes there can have no URL.
import type { Patches } from '../../host/patches.js';
import { isCallable, member, prototypeOf } from '../../platform/runtime.js';

const PRIVATE_NAMES = { module: 'ExpoFetchModule', base: 'NativeResponse', store: 'unstable_createBlobData' } as const;

/** Puts bytes in React Native's store, and resolves to the new entry's id. */
export type Store = (bytes: Uint8Array) => unknown;

/** Calls `onClass` for each class of response. None is public, but a response adds a listener as it is made. */
export function findResponseClasses(patches: Patches, onClass: (prototype: object, store: Store) => void): void {
  const module = member(member(patches.target.expo, 'modules'), PRIVATE_NAMES.module);
  const store = member(module, PRIVATE_NAMES.store);
  if (!isCallable(store)) return;
  const found = new WeakSet<object>();
  patches.wrap(prototypeOf(member(module, PRIVATE_NAMES.base)), 'addListener', (call, args, response) => {
    const prototype = Object.getPrototypeOf(response) as object;
    if (!found.has(prototype)) onClass(prototype, (bytes) => store.call(module, bytes));
    found.add(prototype);
    return call(args);
  });
}
