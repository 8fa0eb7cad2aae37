// A scope's true Blob and File: those that its APIs take, whatever its globals of these names have become.
import {
  attempt,
  type Callable,
  type GlobalScope,
  globalScope,
  inherits,
  isCallable,
  member,
} from '../platform/runtime.js';
import { adapters, type BlobClasses, firstAnswer } from './adapters.js';
import { isBlobOf } from './brands.js';
import { hostValue, isOurs } from './replaced.js';

/** Not by the global's name: an app may have a class of its own there, or a test a stub. */
const verdicts = new WeakMap<object, boolean>();

function passes(Class: unknown, trial: () => boolean): boolean {
  if (!isCallable(Class) || isOurs(Class)) return false;
  if (!verdicts.has(Class)) verdicts.set(Class, attempt(trial) === true);
  return verdicts.get(Class) as boolean;
}

function isBlobClass(Class: unknown): Class is typeof Blob {
  const trial = (): boolean => new (Class as typeof Blob)(['.']).size === 1;
  return Class !== undefined && (Class === runtimeClasses()?.Blob || passes(Class, trial));
}

function isFileClass(Class: unknown, HostBlob: typeof Blob): Class is typeof File {
  return passes(Class, () => {
    const file = new (Class as typeof File)(['.'], 'name');
    return file.name === 'name' && isBlobOf(HostBlob, file) && inherits(Class, file);
  });
}

const hiddenFiles = new WeakMap<object, unknown>();

/** Where the global File is gone or another's, a form still makes Files of the true class. */
function hiddenFileClass(scope: GlobalScope, HostBlob: typeof Blob): unknown {
  const runtime = runtimeClasses();
  if (runtime?.Blob === HostBlob) return runtime.File;
  const classOfEntry = (): unknown => {
    const form = new (scope.FormData as typeof FormData)();
    form.append('probe', new HostBlob([]));
    return form.get('probe')?.constructor;
  };
  if (!hiddenFiles.has(HostBlob)) hiddenFiles.set(HostBlob, attempt(classOfEntry));
  const Class = hiddenFiles.get(HostBlob);
  return isFileClass(Class, HostBlob) ? Class : undefined;
}

export function runtimeClasses(): BlobClasses | undefined {
  return firstAnswer(adapters(), (adapter) => adapter.classesOf?.(globalScope, 'runtime'));
}

/** The classes of the scope's DOM, or else the runtime's. */
export function hostClasses(scope: GlobalScope): BlobClasses | undefined {
  const File = hostValue(scope, 'File');
  // A scope may have one implementation's Blob and another's File, and then the File tells which is the DOM.
  const Parent: unknown = File && Object.getPrototypeOf(File);
  const Blob = [member(Parent, 'name') === 'Blob' ? Parent : undefined, hostValue(scope, 'Blob')].find(isBlobClass);
  if (!Blob) return runtimeClasses();
  const isTrue = File === runtimeClasses()?.File ? Blob === runtimeClasses()?.Blob : isFileClass(File, Blob);
  return { Blob, File: isTrue ? File : hiddenFileClass(scope, Blob) } as BlobClasses;
}

/** The classes that make a Blob which is no File. The global Blob may be a runtime's while the File is a DOM's. */
export function plainBlobClasses(scope: GlobalScope): BlobClasses | undefined {
  const [Blob, classes] = [hostValue(scope, 'Blob'), hostClasses(scope)];
  return isBlobClass(Blob) && Blob !== classes?.Blob ? { Blob } : classes;
}

/** Each of the scope's true Blob classes. There are two in the case above. */
export function blobClassesIn(scope: GlobalScope): (typeof Blob)[] {
  const all = new Set([plainBlobClasses(scope)?.Blob, hostClasses(scope)?.Blob]);
  return Array.from(all).filter((Class) => Class !== undefined);
}

/** A global File that a program has put there for files of its own kind, such as a plugin's for those on a device. */
export function appFileClass(scope: GlobalScope): Callable | undefined {
  const Class = hostValue(scope, 'File');
  const prototype = Class?.prototype;
  if (!prototype || Class === (hostClasses(scope)?.File as unknown)) return undefined;
  if (blobClassesIn(scope).some((Blob) => inherits(Blob, prototype))) return undefined;
  // A stub has no members, takes nothing and makes nothing.
  const hasMembers = Object.getOwnPropertyNames(prototype).length > 1 || Object.keys(Class).length > 0;
  return hasMembers || Class.length > 0 || attempt(() => new Class()) ? Class : undefined;
}
