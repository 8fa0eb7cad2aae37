import type { HostAdapter } from '../../bridge/adapter.js';
import { copiedBlobURLs } from '../../bridge/apis/copied-blob-urls.js';
import { extend } from '../../bridge/extensions.js';
import { classes } from '../../bridge/to-host/facade.js';
import { File as OurFile } from '../../file-api/file.js';
import { areRuntimes } from '../../host/api-classes.js';
import type { Patches } from '../../host/patches.js';
import { readerInWorker } from '../../host/reading/in-worker.js';
import { attempt, globalScope } from '../../platform/runtime.js';
import { randomUUID } from '../../platform/uuid.js';
import { keepBodiesOnDisk } from './bodies.js';
import { guard, toFacade } from './facade.js';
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
  failsBlobURL: (url, ...rest) => url.startsWith('blob:null/') || urls.failsBlobURL(url, ...rest),
  applies: () => globalScope.Bun !== undefined && classes() !== undefined,
  readerFor: (blob) => (globalScope.Bun ? readerInWorker(blob) : undefined),
  toHost: (blob, wanted, context, isOpening) => (isOpening ? toFacade(blob, wanted, context, true) : undefined),

  bridge(patches) {
    extend(patches, { instance: guard });
    allowRenaming(patches);
    // A test DOM brings its own.
    if (areRuntimes(patches.target, 'fetch')) keepBodiesOnDisk(patches);
    if (areRuntimes(patches.target, 'fetch', 'form')) leaveEntriesOnDisk(patches);
  },
};
