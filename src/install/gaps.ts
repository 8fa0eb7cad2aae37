import type { Patches } from '../host/patches.js';
import { toBlobData } from '../file-api/blob-data.js';
import { readingMethods } from '../file-api/blob-reading.js';
import { FileList } from '../file-api/file-list.js';
import { FileReaderSync } from '../file-api/file-reader-sync.js';
import { FileReader } from '../file-api/file-reader.js';
import { ProgressEvent } from '../file-api/progress-event.js';
import { isBlobOf, isOurs, markAsOurs, rememberHostValue } from '../host/classes.js';
import { globalScope, isWindow, member } from '../platform/runtime.js';
import { illegalInvocation } from '../webidl/interface.js';
import { adaptersToInstall } from './adapters.js';
import { isWorkingBlob, isWorkingBlobMethod, isWorkingProgressEvent, isWorkingReader } from '../host/probes.js';

type Supplier = Pick<Patches, 'target' | 'set' | 'supply'>;

/** Adds the reading methods that the host's Blob lacks. They read through whatever it does have. */
export function supplyBlobMethods(patches: Supplier, HostBlob: typeof Blob): void {
  const { prototype } = HostBlob;
  const canTry = !adaptersToInstall(patches.target).some((adapter) => adapter.forbidsTrialReads);
  for (const name of Object.keys(readingMethods) as (keyof typeof readingMethods)[]) {
    const present = member(prototype, name);
    // Windows may share one Blob class, so each installation holds on to the method.
    if (isOurs(present)) patches.set(prototype, name, present);
    else if (canTry ? isWorkingBlobMethod(HostBlob, name) : present) continue;
    else {
      const { [name]: method } = {
        [name](this: unknown): unknown {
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
export function supplyInterfaces(patches: Supplier, replacesReaders: boolean, replacesFileList: boolean): void {
  const { target } = patches;
  if (replacesFileList || typeof target.FileList !== 'function') patches.supply(target, 'FileList', FileList, false);
  for (const [name, Reader] of [['FileReader', FileReader], ['FileReaderSync', FileReaderSync]] as const) {
    if (Reader === FileReaderSync && isWindow(target)) continue;
    if (replacesReaders || !isWorkingReader(target[name], target)) patches.supply(target, name, Reader, false);
  }
  if (!isWorkingProgressEvent(target.ProgressEvent)) patches.set(target, 'ProgressEvent', ProgressEvent, false);
}

/** With nothing to undo, a change needs no record. */
const forGood: Supplier = {
  target: globalScope,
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

/** Fills the gaps of a global whose Blob works. */
export function installGaps(): void {
  const { Blob } = globalScope;
  if (!isWorkingBlob(Blob)) {
    throw new TypeError("This host has no working Blob. Load 'file-api-polyfill/polyfill' or polyfill.min.js.");
  }
  supplyBlobMethods(forGood, Blob);
  supplyInterfaces(forGood, false, false);
}
