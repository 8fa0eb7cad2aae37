import { classesOf, type HostAdapter } from '../../bridge/adapter.js';
import type { Patches } from '../../host/patches.js';
import { File as OurFile } from '../../file-api/file.js';
import { addInstanceHook } from '../../file-api/instances.js';
import { attempt, globalScope } from '../../platform/runtime.js';
import { randomUUID } from '../../platform/uuid.js';
import { readInWorker } from '../../host/reading/in-worker.js';
import { copiedBlobURLs } from '../copied-blob-urls.js';
import { streamLargeBodies } from './bodies.js';
import { checkCopies } from './copies.js';
import { classes, guard, represent } from './facade.js';
import { leaveEntriesOnDisk } from './forms.js';

/** A program can assign to the name of Bun's File, and Bun then sends it under that name. */
function allowRenaming(patches: Patches): void {
  patches.define(OurFile.prototype, 'name', {
    ...Object.getOwnPropertyDescriptor(OurFile.prototype, 'name'),
    set(this: object, value: unknown) {
      attempt(() => Reflect.set(classes().Blob.prototype, 'name', value, this));
      Object.defineProperty(this, 'name', { value, writable: true, configurable: true });
    },
  });
}

// Bun's fetch takes a blob URL of the standard's form, with an origin and a slash, for the name of a host.
const urls = copiedBlobURLs(() => `blob:${randomUUID()}`);

export const bun: HostAdapter = {
  createURL: urls.createURL,
  failsBlobRequest: (scope, request) => request.url.startsWith('blob:null/') || urls.failsBlobRequest(scope, request),
  applies: () => globalScope.Bun !== undefined && classes() !== undefined,
  readSync: (blob, start, end) => (globalScope.Bun ? readInWorker(blob, start, end) : undefined),
  represent,

  bridge(patches) {
    patches.onUndo(addInstanceHook(guard));
    allowRenaming(patches);
    // A test DOM brings its own.
    if (classesOf(patches.target, 'fetch')?.Blob !== classes().Blob) return;
    streamLargeBodies(patches);
    checkCopies(patches);
    if (classesOf(patches.target, 'form')?.Blob === classes().Blob) leaveEntriesOnDisk(patches);
  },
};
