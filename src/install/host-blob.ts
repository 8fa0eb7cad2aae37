import { Blob, setData, toBlobData } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import { toHostBlob } from '../file-api/to-native.js';
import { isBlobOf, isOurs, markAsOurs } from '../platform/host-classes.js';
import { isWorkingBlobMethod } from '../platform/probes.js';
import type { Scope } from '../platform/runtime.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import type { Patches } from './patches.js';

const methodNames = ['text', 'bytes', 'arrayBuffer', 'stream', 'textStream'] as const;

/** Adds the reading methods that the host's Blob lacks. They read through whatever it does have. */
export function supplyBlobMethods(patches: Patches, HostBlob: Scope): void {
  for (const name of methodNames) {
    // happy-dom's windows share one Blob class, so each installation holds on to the method.
    if (isOurs(HostBlob.prototype[name])) patches.set(HostBlob.prototype, name, HostBlob.prototype[name]);
    if (isWorkingBlobMethod(HostBlob, name)) continue;
    const { [name]: method } = {
      [name](this: unknown): unknown {
        try {
          if (!isBlobOf(HostBlob, this)) throw illegalInvocation('Blob', name);
          return setData(new Blob(), toBlobData(this, `Blob.${name}: 'this'`))[name]();
        } catch (error) {
          if (/stream/i.test(name)) throw error;
          return Promise.reject(error);
        }
      },
    };
    patches.supply(HostBlob.prototype, name, markAsOurs(method));
  }
}

/** A File for a host that has only Blob. It is a real subclass, since hosts take no look-alike. */
export function fileClassOver(HostBlob: typeof globalThis.Blob): object {
  class HostFile extends HostBlob {
    readonly #name: string;
    readonly #lastModified: number;

    constructor(...args: ConstructorParameters<typeof File>) {
      const file = new File(...args);
      const bits = toHostBlob(file.slice(), { Blob: HostBlob }, 'File constructor: argument 1 (fileBits)');
      super([bits], { type: file.type });
      this.#name = file.name;
      this.#lastModified = file.lastModified;
    }

    get name(): string {
      return this.#name;
    }

    get lastModified(): number {
      return this.#lastModified;
    }
  }
  defineInterface(HostFile, 'File');
  return Object.defineProperty(HostFile, 'length', { value: File.length });
}
