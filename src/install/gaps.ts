import { toBlobData } from '../file-api/blob-data.js';
import { readingMethods } from '../file-api/blob-reading.js';
import { FileList } from '../file-api/file-list.js';
import { FileReaderSync } from '../file-api/file-reader-sync.js';
import { FileReader } from '../file-api/file-reader.js';
import { ProgressEvent } from '../file-api/progress-event.js';
import { isBlobOf } from '../host/brands.js';
import { Patches } from '../host/patches.js';
import { blobMethods, isWorkingBlob, lackingInterfaces, lacksBlobMethod, lacksFile } from '../host/probes.js';
import { isOurs, markAsOurs } from '../host/replaced.js';
import { globalScope, member } from '../platform/runtime.js';
import { illegalInvocation } from '../webidl/interface.js';
import { acceptHostInstances, supplyFile } from './host-file.js';

/** Adds the reading methods that the host's Blob lacks. They read through whatever it does have. */
export function supplyBlobMethods(patches: Patches, HostBlob: typeof Blob): void {
  const { prototype } = HostBlob;
  for (const name of blobMethods) {
    const present = member(prototype, name);
    // Windows may share one Blob class, so each installation holds on to the method.
    if (isOurs(present)) patches.set(prototype, name, present);
    else if (lacksBlobMethod(patches.target, HostBlob, name)) {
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
export function supplyInterfaces(patches: Patches, replacesBlob: boolean): void {
  const { target } = patches;
  for (const name of lackingInterfaces(target, replacesBlob)) {
    if (name === 'ProgressEvent') patches.set(target, name, ProgressEvent, false);
    else patches.supply(target, name, { FileList, FileReader, FileReaderSync }[name], false);
    // Otherwise the bridge sees to it.
    if (name === 'FileList' && !replacesBlob) acceptHostInstances(patches, FileList);
  }
}

/** Fills the gaps of a global whose Blob works. */
export function installGaps(): void {
  const { Blob } = globalScope;
  if (!isWorkingBlob(Blob)) {
    throw new TypeError("This host has no working Blob. Load 'file-api-polyfill/polyfill' or polyfill.min.js.");
  }
  const patches = new Patches(globalScope);
  supplyBlobMethods(patches, Blob);
  if (lacksFile(globalScope)) supplyFile(patches, Blob, (part) => part);
  supplyInterfaces(patches, false);
}
