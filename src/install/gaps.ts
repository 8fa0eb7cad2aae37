import { acceptHostInstances } from '../bridge/identity/host-instances.js';
import { toBlobData } from '../file-api/blob-data.js';
import { readingMethods } from '../file-api/blob-reading.js';
import { FileList } from '../file-api/file-list.js';
import { FileReaderSync } from '../file-api/file-reader-sync.js';
import { FileReader } from '../file-api/file-reader.js';
import { ProgressEvent } from '../file-api/progress-event.js';
import { isBlobOf } from '../host/brands.js';
import type { Patches } from '../host/patches.js';
import { blobMethods, isWorkingBlob, lackingInterfaces, lacksBlobMethod } from '../host/probes.js';
import { isOurs, markAsOurs, rememberHostValue } from '../host/replaced.js';
import { attempt, type Callable, globalScope, member } from '../platform/runtime.js';
import { iterable } from '../platform/streams/iteration.js';
import { illegalInvocation } from '../webidl/interface.js';

type Supplier = Pick<Patches, 'target' | 'define' | 'set' | 'supply'>;

/** Adds the reading methods that the host's Blob lacks. They read through whatever it does have. */
export function supplyBlobMethods(patches: Supplier, HostBlob: typeof Blob): void {
  const { prototype } = HostBlob;
  for (const name of blobMethods) {
    const present = member(prototype, name);
    // Windows may share one Blob class, so each installation holds on to the method.
    if (isOurs(present)) patches.set(prototype, name, present);
    else if (lacksBlobMethod(patches.target, HostBlob, name)) {
      const { [name]: method } = {
        [name](this: unknown): unknown {
          // The host's own stream may lack only `for await`, and a script cannot make a stream everywhere.
          const stream = name === 'stream' && attempt(() => (present as Callable).call(this));
          if (member(stream, 'getReader')) return iterable(stream as object);
          return readingMethods[name](() => {
            if (!isBlobOf(HostBlob, this)) throw illegalInvocation('Blob', name);
            return toBlobData(this, `Blob.${name}: 'this'`).bytes;
          });
        },
      };
      patches.supply(prototype, name, markAsOurs(method));
    }
  }
}

/** Adds the interfaces around Blob and File that the target lacks. A host's readers go with its Blob. */
export function supplyInterfaces(patches: Supplier, replacesBlob: boolean): void {
  const { target } = patches;
  for (const name of lackingInterfaces(target, replacesBlob)) {
    if (name === 'ProgressEvent') patches.set(target, name, ProgressEvent, false);
    else patches.supply(target, name, { FileList, FileReader, FileReaderSync }[name], false);
    // Otherwise the bridge sees to it.
    if (name === 'FileList' && !replacesBlob) acceptHostInstances(patches, FileList);
  }
}

/** With nothing to undo, a change needs no record. */
const forGood: Supplier = {
  target: globalScope,
  define: (holder, key, descriptor) => Reflect.defineProperty(holder, key, descriptor),
  set(holder, key, value, enumerable = true) {
    // Assigning keeps the attributes of what is there, and works on a global that a script's `var` has locked.
    const isNew = !(key in holder);
    Reflect.set(holder, key, value);
    if (isNew) Object.defineProperty(holder, key, { enumerable });
  },
  supply(holder, name, value, enumerable) {
    rememberHostValue(holder, name, value);
    this.set(holder, name, value, enumerable);
  },
};

/** The lite build's install, for a global whose Blob and File work. */
export function installGaps(): void {
  const { Blob } = globalScope;
  if (!isWorkingBlob(Blob)) {
    throw new TypeError("This host has no working Blob. Load 'file-api-polyfill/polyfill' or polyfill.min.js.");
  }
  supplyBlobMethods(forGood, Blob);
  supplyInterfaces(forGood, false);
}
