import { unwrap } from '../file-api/blob-data.js';
import { addInstanceHook, type Creation } from '../file-api/instances.js';
import type { Patcher } from './adapter.js';

// A scripted host's blobs keep their state in properties, so they work behind a Proxy, such as a reactive store makes.
// Private fields do not. With no own property to show the way in, an instance has to be a Proxy itself.
// It has a second merit: a clone by an API that is not bridged throws, where it would have given an empty object.

function makeWrappable(blank: object, creation?: Creation): object {
  if (!creation) return blank;
  // A function, because stores wrap the objects that they hand out.
  const reveal = (): object => instance;
  const instance: object = new Proxy(blank, {
    get: (target, key, receiver) => (key === unwrap ? reveal : (Reflect.get(target, key, receiver) as unknown)),
  });
  return instance;
}

export function useWrappableInstances(patches: Patcher): void {
  patches.onUndo(addInstanceHook(makeWrappable));
}
