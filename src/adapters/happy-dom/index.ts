import type { HostAdapter, Patcher } from '../../bridge/adapter.js';
import { Blob } from '../../file-api/blob.js';
import { File } from '../../file-api/file.js';

/** These are plain properties of happy-dom's blobs, so tests assign them, and so do its own constructors. */
function allowAssignment(patches: Patcher, prototype: object, key: string): void {
  patches.define(prototype, key, {
    ...Object.getOwnPropertyDescriptor(prototype, key),
    set(this: object, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

export const happyDOM: HostAdapter = {
  applies: (scope) => scope.happyDOM !== undefined,

  bridge(patches) {
    allowAssignment(patches, Blob.prototype, 'type');
    for (const key of ['name', 'lastModified']) allowAssignment(patches, File.prototype, key);
  },
};
