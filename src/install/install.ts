import { Blob } from '../file-api/blob.js';
import { FileList } from '../file-api/file-list.js';
import { FileReaderSync } from '../file-api/file-reader-sync.js';
import { FileReader } from '../file-api/file-reader.js';
import { File } from '../file-api/file.js';
import { ProgressEvent } from '../file-api/progress-event.js';
import { addScope, hostValue } from '../platform/host-classes.js';
import {
  hasWorkingBlobURLs,
  isWorkingBlob,
  isWorkingFile,
  isWorkingProgressEvent,
  isWorkingReader,
} from '../platform/probes.js';
import { globalScope, isObject, isWindow } from '../platform/runtime.js';
import { toDictionary } from '../webidl/conversions.js';
import { supplyBlobURLs } from './blob-urls.js';
import { bridgeHost } from './bridge.js';
import { fileClassOver, supplyBlobMethods } from './host-blob.js';
import { Patches } from './patches.js';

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

  const patches = new Patches(target);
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
  const expose = (name: string, Class: object): void => patches.supply(target, name, Class, false);

  patches.onUndo(addScope(target));

  const HostBlob = hostValue(target, 'Blob');
  if (isWorkingBlob(HostBlob)) supplyBlobMethods(patches, HostBlob);

  // The host's readers cannot read our Blob, so they go when it comes.
  const replacesBlob = force || !isWorkingBlob(target.Blob);
  if (replacesBlob) {
    // First, because Node's fetch binds to the Blob and File that are global when it loads.
    if (patches.claim('bridge')) bridgeHost(patches);
    expose('Blob', Blob);
    expose('File', File);
  } else if (!isWorkingFile(target.File)) {
    expose('File', fileClassOver(target.Blob));
  }

  if (force || typeof target.FileList !== 'function') expose('FileList', FileList);
  if (replacesBlob || !isWorkingReader(target.FileReader, target.Blob)) expose('FileReader', FileReader);
  if (!isWindow(target) && (replacesBlob || !isWorkingReader(target.FileReaderSync, target.Blob))) {
    expose('FileReaderSync', FileReaderSync);
  }
  if (!isWorkingProgressEvent(target.ProgressEvent)) patches.set(target, 'ProgressEvent', ProgressEvent, false);
  if (target.URL && (replacesBlob || !hasWorkingBlobURLs(target.URL, target.Blob)) && patches.claim('urls')) {
    supplyBlobURLs(patches);
  }
}
