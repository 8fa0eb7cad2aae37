import { toHostBlob } from '../bridge/to-host/to-native.js';
import { File } from '../file-api/file.js';
import { defineInterface } from '../webidl/interface.js';

/** A File for a host that has only Blob. It is a real subclass, since hosts take no look-alike. */
export function fileClassOver(HostBlob: typeof Blob): object {
  class HostFile extends HostBlob {
    readonly #file: Pick<File, 'name' | 'lastModified'>;

    constructor(...args: ConstructorParameters<typeof File>) {
      const file = new File(...args);
      const bits = toHostBlob(file.slice(), { Blob: HostBlob }, 'File constructor: argument 1 (fileBits)');
      super([bits], { type: file.type });
      this.#file = { name: file.name, lastModified: file.lastModified };
    }

    get name(): string {
      return this.#file.name;
    }

    get lastModified(): number {
      return this.#file.lastModified;
    }
  }
  const relativePath = { value: '', writable: true, configurable: true };
  defineInterface(HostFile, 'File');
  Object.defineProperty(HostFile.prototype, 'webkitRelativePath', relativePath);
  return Object.defineProperty(HostFile, 'length', { value: File.length });
}
