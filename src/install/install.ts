import { supplyBlobURLs } from '#blob-urls';
import { bridgeHost } from '#bridge';
import { Blob } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import { addScope, hostClasses, hostValue } from '../host/classes.js';
import { type GlobalScope, globalScope, isObject } from '../platform/runtime.js';
import { toDictionary } from '../webidl/conversions.js';
import { adaptersToInstall } from './adapters.js';
import { supplyBlobMethods, supplyInterfaces } from './gaps.js';
import { fileClassOver } from './host-file.js';
import { Patches } from '../host/patches.js';
import { hasWorkingBlobURLs, isWorkingBlob, isWorkingFile } from '../host/probes.js';

export interface InstallOptions {
  /** The global object to change, such as a jsdom window. The default is this realm's. */
  target?: object;
  /** Replace the host's interfaces too, and bridge the host's APIs so that they take ours. */
  force?: boolean;
}

/** Adds what `target` lacks of the File API, and returns a function that undoes it. */
export function install(options?: InstallOptions): () => void {
  const { force, target = globalScope } = toDictionary(options, 'install: argument 1 (options)');
  if (!isObject(target)) throw new TypeError('install: argument 1 (options) member target is not an object.');

  const patches = new Patches(target as GlobalScope);
  try {
    installFeatures(patches, !!force);
  } catch (error) {
    patches.undo();
    throw error;
  }
  return () => patches.undo();
}

function installFeatures(patches: Patches, force: boolean): void {
  const { target } = patches;
  patches.onUndo(addScope(target));
  if (adaptersToInstall(target).filter((adapter) => adapter.install?.(patches, force)).length > 0) return;

  // There are two where the global Blob is a runtime's and the global File a DOM's.
  const HostBlob = hostValue(target, 'Blob');
  const working = Array.from(new Set<unknown>([HostBlob, HostBlob && hostClasses(target)?.Blob])).filter(isWorkingBlob);
  for (const Class of working) supplyBlobMethods(patches, Class);

  const replacesBlob = force || !isWorkingBlob(target.Blob);
  if (replacesBlob) {
    // First, because a scripted fetch binds to the Blob and File that are global when it loads.
    if (patches.claim('bridge')) bridgeHost(patches, working.length > 0);
    patches.shareHistoryBy(Blob);
    patches.supply(target, 'Blob', Blob, false);
    patches.supply(target, 'File', File, false);
  } else if (!isWorkingFile(target.File)) {
    patches.supply(target, 'File', fileClassOver(target.Blob as typeof globalThis.Blob), false);
  }

  supplyInterfaces(patches, replacesBlob, force);
  if (target.URL && (replacesBlob || !hasWorkingBlobURLs(target)) && patches.claim('urls')) {
    supplyBlobURLs(patches, target.URL);
  }
}
