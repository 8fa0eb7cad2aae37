import { sendFileNames } from '../../bridge/apis/file-names.js';
import { toHostParts } from '../../bridge/to-host/copy.js';
import type { FileData } from '../../file-api/blob-data.js';
import { toFileCreation } from '../../file-api/file.js';
import type { Patches } from '../../host/patches.js';
import { assignOver, member } from '../../platform/runtime.js';
import { prototypeFor, replaceClass } from './constructors.js';

const built = new WeakSet<object>();

/** A File is a real Blob with the prototype of the host's File. Its attributes are its own, as the host's are. */
export function supplyFileConstructor(patches: Patches, HostBlob: typeof Blob): void {
  function File(this: unknown, fileBits: unknown, fileName: unknown, options: unknown = undefined): Blob {
    const prototype = prototypeFor(this, File);
    const { data, file } = toFileCreation(arguments.length, fileBits, fileName, options);
    const { name, lastModified } = file as FileData;
    const blob = new HostBlob(toHostParts(data.bytes, HostBlob), { type: data.type });
    built.add(blob);
    return Object.defineProperties(Object.setPrototypeOf(blob, prototype) as Blob, {
      name: { value: name, enumerable: true, configurable: true },
      lastModified: { value: lastModified, enumerable: true, configurable: true },
      lastModifiedDate: { get: () => new Date(lastModified), enumerable: true, configurable: true },
    });
  }
  replaceClass(patches, 'File', File);

  const prototype = File.prototype as object;
  if (!('lastModified' in prototype)) {
    patches.define(prototype, 'lastModified', {
      get(this: unknown) {
        return (member(this, 'lastModifiedDate') as Date | undefined)?.getTime();
      },
      set(this: object, value: unknown) {
        assignOver(this, 'lastModified', value);
      },
    });
  }
  if (!('webkitRelativePath' in prototype)) patches.set(prototype, 'webkitRelativePath', '', false);

  sendFileNames(patches, (value) => built.has(value as object));
}
