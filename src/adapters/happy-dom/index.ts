import type { HostAdapter } from '../../bridge/adapter.js';
import { Blob } from '../../file-api/blob.js';
import { FileList } from '../../file-api/file-list.js';
import { FileReader } from '../../file-api/file-reader.js';
import { File } from '../../file-api/file.js';
import type { Patches } from '../../host/patches.js';
import { hostValue } from '../../host/replaced.js';
import { assignOver, globalScope } from '../../platform/runtime.js';

/** These are plain properties of happy-dom's objects, so tests assign them, and so do its own constructors. */
function allowAssignment(patches: Patches, prototype: object, key: string): void {
  patches.define(prototype, key, {
    ...Object.getOwnPropertyDescriptor(prototype, key),
    set(this: object, value: unknown) {
      assignOver(this, key, value);
      // A later read has the last word.
      if (this instanceof FileReader) this.addEventListener('loadstart', () => Reflect.deleteProperty(this, key));
    },
  });
}

/** happy-dom's lists are arrays, and stay so with our class put into their chain. */
function joinLists(patches: Patches): void {
  const list = hostValue(patches.target, 'FileList')?.prototype;
  if (!list || Object.getPrototypeOf(list) !== Array.prototype) return;
  patches.setPrototype(FileList.prototype, Array.prototype);
  patches.setPrototype(list, FileList.prototype);
}

export const happyDOM: HostAdapter = {
  applies: (scope) => scope.happyDOM !== undefined,

  bridge(patches) {
    allowAssignment(patches, Blob.prototype, 'type');
    for (const key of ['name', 'lastModified']) allowAssignment(patches, File.prototype, key);
    for (const key of ['readyState', 'result', 'error']) allowAssignment(patches, FileReader.prototype, key);
    if (patches.target === globalScope) joinLists(patches);
  },
};
