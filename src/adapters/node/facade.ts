import { emptyInstance, facadeKind, forwarded, innerData, loaded, slotGetter } from '../../bridge/to-host/facade.js';
import { Blob as OurBlob } from '../../file-api/blob.js';
import type { BlobLike } from '../../file-api/types.js';
import type { BlobClasses } from '../../host/adapters.js';
import { runtimeClasses } from '../../host/classes.js';
import { type Callable, member, once } from '../../platform/runtime.js';
import { noteLent, noteSizeAsked, noteTypeAsked, unwatched } from './derived-blobs.js';
import { type InternalKeys, internalKeys } from './handle.js';
import { lazyBlob } from './lazy-blob.js';

// Node's fetch reads a blob by its public methods. Its constructors and blob URLs ask for the internal handle.

const classes = (): BlobClasses => runtimeClasses() as BlobClasses;
const keys = (): InternalKeys => internalKeys() as InternalKeys;

export const getHandle = slotGetter(
  (bytes) => unwatched(() => member(lazyBlob(bytes, classes().Blob), keys().handle) as object),
  noteLent,
);

/** A handle that leads to a file aborts the process when another thread reads it, so a clone gets a copy. */
function clone(this: Blob): unknown {
  const copy = unwatched(() => loaded(innerData(this).bytes, classes().Blob));
  const parent = Object.getPrototypeOf(Object.getPrototypeOf(this)) as object;
  // Node's own method asks the facade for the handle.
  Object.defineProperty(this, keys().handle, { value: member(copy, keys().handle), configurable: true });
  try {
    return (member(parent, keys().clone) as Callable).call(this);
  } finally {
    Reflect.deleteProperty(this, keys().handle);
  }
}

/** The order in which Node asks for these and the handle tells what it wants the handle for. */
function attribute(key: 'size' | 'type', note: () => void): PropertyDescriptor {
  function get(this: Blob): unknown {
    note();
    return forwarded(this, OurBlob.prototype, key);
  }
  return { get, enumerable: true, configurable: true };
}

const dress = once(() => {
  const members = Object.defineProperties(
    { [keys().clone]: clone },
    {
      [keys().handle]: { get: getHandle },
      size: attribute('size', noteSizeAsked),
      type: attribute('type', noteTypeAsked),
    },
  );
  return facadeKind(classes(), members, (slice) => makeFacade(slice, 'Blob.slice: the slice'));
});

export function makeFacade(blob: BlobLike, context: string): Blob {
  const instance = unwatched(() => emptyInstance(blob, classes(), keys().handle));
  return dress()(Object.assign(instance, { [keys().length]: blob.size }), blob, context);
}
