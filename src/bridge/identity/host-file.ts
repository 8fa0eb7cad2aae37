import { File } from '../../file-api/file.js';
import { appFileClass, hostClasses } from '../../host/classes.js';
import type { Patches } from '../../host/patches.js';
import { lacksFile } from '../../host/probes.js';
import { attempt, type Callable, inherits, prototypeOf } from '../../platform/runtime.js';
import { defineInterface } from '../../webidl/interface.js';
import { sendFileNames } from '../apis/file-names.js';
import { toHostBlob } from '../to-host/convert.js';
import { acceptHostInstances } from './host-instances.js';
import { asInstanceOf } from './subclass.js';

/** A File for a host that has only Blob. It is a real subclass, since hosts take no look-alike. */
function fileClassOver(HostBlob: typeof Blob): Callable {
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
  return Object.defineProperty(HostFile, 'length', { value: File.length }) as unknown as Callable;
}

/** A program's own File class, except that the standard's arguments make a `Standard`, which passes for one too. */
function bothKinds(patches: Patches, AppFile: Callable, Standard: Callable): Callable {
  function hasInstance(this: unknown, value: unknown): boolean {
    return inherits(this, value) || (this === Both && value instanceof Standard);
  }
  const Both: Callable = new Proxy(AppFile, {
    get: (_, key, self): unknown =>
      key === Symbol.hasInstance ? hasInstance : Reflect.get(AppFile, key, self === Both ? AppFile : self),
    construct(_, args: unknown[], newTarget): object {
      const file = attempt(() => new Standard(...args));
      if (file) return asInstanceOf(newTarget, AppFile, file);
      return Reflect.construct(AppFile, args, newTarget === Both ? AppFile : (newTarget as Callable));
    },
  });
  if (AppFile.prototype?.constructor === AppFile) patches.set(AppFile.prototype, 'constructor', Both);
  return Both;
}

/** For a target whose Blob works and whose File does not. The host's true File is best, where it can still be found. */
export function supplyFile(patches: Patches, HostBlob: typeof Blob): void {
  const { target } = patches;
  const AppFile = appFileClass(target);
  const hidden = hostClasses(target)?.File;
  const isTrue = !lacksFile({ File: hidden }) && inherits(HostBlob, prototypeOf(hidden));
  const Standard = isTrue ? (hidden as unknown as Callable) : fileClassOver(HostBlob);
  if (!isTrue) {
    acceptHostInstances(patches, Standard);
    sendFileNames(patches, (value) => inherits(Standard, value));
  }
  const Supplied = AppFile ? bothKinds(patches, AppFile, Standard) : Standard;
  if (AppFile || isTrue) patches.set(target, 'File', Supplied, false);
  else patches.supply(target, 'File', Standard, false);
}
