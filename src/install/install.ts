import { bridgeHost, supplyBlobURLs, supplyFile } from '#bridge';
import { adaptersFor } from '../bridge/adapter.js';
import { Blob } from '../file-api/blob.js';
import { FileList } from '../file-api/file-list.js';
import { File } from '../file-api/file.js';
import { blobClassesIn, runtimeClasses } from '../host/classes.js';
import { addScope } from '../host/known-scopes.js';
import { Patches } from '../host/patches.js';
import { isWorkingBlob, lacksBlobURLs, lacksFile } from '../host/probes.js';
import { hostValue } from '../host/replaced.js';
import { type GlobalScope, globalScope, isObject } from '../platform/runtime.js';
import { toDictionary } from '../webidl/conversions.js';
import { supplyBlobMethods, supplyInterfaces } from './gaps.js';

export interface InstallOptions {
  /** The global object to change, such as a test DOM's window. The default is this realm's. */
  target?: object;
  /** Replace the host's interfaces too, and bridge the host's APIs so that they take ours. */
  force?: boolean;
}

/** The steps of `install()`, with the adapters that an entry has passed in. */
export function runInstall(options?: InstallOptions): () => void {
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

/** The runtime's class counts only where the target has it. */
function workingBlobClasses(target: GlobalScope): (typeof globalThis.Blob)[] {
  const HostBlob: unknown = hostValue(target, 'Blob');
  const isTargets = (Class: unknown): boolean => Class === HostBlob || Class !== runtimeClasses()?.Blob;
  return HostBlob ? blobClassesIn(target).filter((Class) => isTargets(Class) && isWorkingBlob(Class)) : [];
}

function installFeatures(patches: Patches, force: boolean): void {
  const { target } = patches;
  patches.onUndo(addScope(target));
  if (adaptersFor(target).filter((adapter) => adapter.install?.(patches, force)).length > 0) return;

  const working = workingBlobClasses(target);
  for (const Class of working) supplyBlobMethods(patches, Class);

  const replacesBlob = force || !isWorkingBlob(target.Blob);
  const needsURLs = lacksBlobURLs(target, replacesBlob);
  if (replacesBlob) {
    // First, because a fetch in JavaScript binds to the Blob and File that are global when it loads.
    if (patches.claim('bridge')) bridgeHost(patches, working.length > 0);
    patches.supply(target, 'Blob', Blob, false);
    patches.supply(target, 'File', File, false);
    if (force) patches.supply(target, 'FileList', FileList, false);
  } else if (lacksFile(target)) {
    supplyFile(patches, target.Blob as typeof globalThis.Blob);
  }

  supplyInterfaces(patches, replacesBlob);
  if (needsURLs && patches.claim('urls')) supplyBlobURLs(patches, replacesBlob);
}
