import { unwrap } from '../file-api/blob-data.js';
import { addInstanceHook, type Creation } from '../file-api/instances.js';
import type { Patches } from '../host/patches.js';
import { isMadeByHost } from './to-host/real-instances.js';

// A scripted host's blobs keep their state in properties, so they work behind a Proxy, such as a reactive store makes.
// Private fields do not, so an instance has to show the way in. A real one does by a property. Any other is a Proxy
// itself, so that a clone by an API that is not bridged throws, where it would have given an empty object.

function makeWrappable(given: object, creation?: Creation): object {
  if (!creation) return given;
  // A function, because stores wrap the objects that they hand out.
  const reveal = (): object => instance;
  const instance: object = isMadeByHost(given)
    ? Object.defineProperty(given, unwrap, { value: reveal, configurable: true })
    : new Proxy(given, {
        get: (target, key, receiver) => (key === unwrap ? reveal : (Reflect.get(target, key, receiver) as unknown)),
      });
  return instance;
}

export function useWrappableInstances(patches: Patches): void {
  patches.onUndo(addInstanceHook(makeWrappable));
}
