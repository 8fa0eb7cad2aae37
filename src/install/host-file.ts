import { sendFileNames } from '../bridge/apis/file-names.js';
import { classStringOf } from '../host/brands.js';
import { appFileClass, hostClasses } from '../host/classes.js';
import type { Patches } from '../host/patches.js';
import { lacksFile } from '../host/probes.js';
import { attempt, type Callable, inherits, prototypeOf } from '../platform/runtime.js';
import {
  noMembers,
  requireArguments,
  toDictionary,
  toLongLong,
  toSequence,
  toUSVString,
} from '../webidl/conversions.js';
import { defineInterface } from '../webidl/interface.js';

type ToPart = (value: unknown, context: string) => unknown;

/** A host whose class is gone or cannot be constructed still hands out instances, which must pass for `Class`'s. */
export function acceptHostInstances(patches: Patches, Class: { name: string }): void {
  patches.define(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      return inherits(this, value) || (this === Class && classStringOf(value) === Class.name);
    },
  });
}

/** A File for a host that has only Blob. It is a real subclass, since hosts take no look-alike. */
function fileClassOver(HostBlob: typeof Blob, toPart: ToPart): Callable {
  class HostFile extends HostBlob {
    readonly #name: string;
    readonly #lastModified: number;

    constructor(fileBits: unknown, fileName: unknown, options: unknown = noMembers) {
      requireArguments(arguments.length, ['fileBits', 'fileName'], 'File constructor');
      const parts = toSequence(fileBits, toPart, 'File constructor: argument 1 (fileBits)');
      const name = toUSVString(fileName, 'File constructor: argument 2 (fileName)');
      const context = 'File constructor: argument 3 (options)';
      const members = toDictionary(options, context);
      super(parts as BlobPart[], members);
      const date = members.lastModified;
      this.#name = name;
      this.#lastModified = date === undefined ? Date.now() : toLongLong(date, `${context} member lastModified`);
    }

    get name(): string {
      return this.#name;
    }

    get lastModified(): number {
      return this.#lastModified;
    }
  }
  defineInterface(HostFile, 'File');
  Object.defineProperty(HostFile.prototype, 'webkitRelativePath', { value: '', writable: true, configurable: true });
  return HostFile as unknown as Callable;
}

/** A program's own File class, except that the standard's arguments make a `Standard`, which passes for one too. */
function bothKinds(AppFile: Callable, Standard: Callable): Callable {
  function hasInstance(this: unknown, value: unknown): boolean {
    return inherits(this, value) || (this === Both && value instanceof Standard);
  }
  const Both: Callable = new Proxy(AppFile, {
    get: (_, key, self): unknown => (key === Symbol.hasInstance ? hasInstance : Reflect.get(AppFile, key, self)),
    construct: (_, args: unknown[], newTarget): object =>
      newTarget === Both
        ? (attempt(() => new Standard(...args)) ?? new AppFile(...args))
        : Reflect.construct(AppFile, args, newTarget as Callable),
  });
  return Both;
}

/** For a target whose Blob works and whose File does not. `toPart` converts what `HostBlob` would not take. */
export function supplyFile(patches: Patches, HostBlob: typeof Blob, toPart: ToPart): void {
  const { target } = patches;
  const AppFile = appFileClass(target);
  const hidden = hostClasses(target)?.File;
  const isHidden = !lacksFile({ File: hidden }) && inherits(HostBlob, prototypeOf(hidden));
  const File = isHidden ? (hidden as unknown as Callable) : fileClassOver(HostBlob, toPart);
  if (!isHidden) {
    acceptHostInstances(patches, File);
    sendFileNames(patches, (value) => inherits(File, value));
  }
  if (AppFile || isHidden) patches.set(target, 'File', AppFile ? bothKinds(AppFile, File) : File, false);
  else patches.supply(target, 'File', File, false);
}
