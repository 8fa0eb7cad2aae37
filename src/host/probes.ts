// Whether a host's feature works, judged by using it. One that is missing throws, and so fails too.
// The `detect` entry holds this file, so it uses nothing newer than ES5.
import { attempt, type GlobalScope, isCallable, member } from '../platform/runtime.js';
import { allowsTrialReads, isBrowser, isServiceWorker, isWindow } from './scope.js';

const passes = (probe: () => unknown): boolean => !!attempt(probe);

export function isWorkingBlob(Class: unknown): Class is typeof Blob {
  const Host = Class as typeof Blob;
  return passes(() => {
    const blob = new Host([new Uint8Array(3).subarray(1), '\xe9', new Host(['.'])], { type: 'a/b' });
    return blob.size === 5 && blob.type === 'a/b' && blob.slice(1, -1).size === 3;
  });
}

export function lacksFile(scope: GlobalScope): boolean {
  return !passes(() => {
    const file = new (scope.File as typeof File)(['.'], 'name', { lastModified: 1 });
    return file.size === 1 && file.name === 'name' && file.lastModified === 1;
  });
}

export const blobMethods = ['text', 'bytes', 'arrayBuffer', 'stream', 'textStream'] as const;

export function lacksBlobMethod(scope: GlobalScope, Host: typeof Blob, name: (typeof blobMethods)[number]): boolean {
  return !passes(() => {
    if (!allowsTrialReads(scope)) return member(Host.prototype, name);
    const result = new Host([])[name as 'text']();
    if (!/stream/i.test(name)) return result.then(undefined, () => undefined);
    const iteration = member(member(scope, 'Symbol'), 'asyncIterator') as symbol | undefined;
    return isCallable(member(result, 'getReader')) && (!iteration || iteration in result);
  });
}

function isWorkingReader(Class: unknown, scope: GlobalScope): boolean {
  return passes(() => {
    const reader = new (Class as typeof FileReader)();
    reader.readAsArrayBuffer(new (scope.Blob as typeof Blob)([]));
    if ('abort' in reader) reader.abort();
    return ['BinaryString', 'Text', 'DataURL'].every((format) => isCallable(member(reader, 'readAs' + format)));
  });
}

export type InterfaceName = 'FileList' | 'FileReader' | 'FileReaderSync' | 'ProgressEvent';

/** Those of the interfaces around Blob and File that the scope should have and lacks. Its readers go with its Blob. */
export function lackingInterfaces(scope: GlobalScope, lacksBlob: boolean): InterfaceName[] {
  const lacksReader = (Class: unknown): boolean => lacksBlob || !isWorkingReader(Class, scope);
  const lacks = {
    // Old WebKit's classes are objects, and not functions.
    FileList: !member(scope.FileList, 'prototype'),
    FileReader: lacksReader(scope.FileReader),
    FileReaderSync: !isWindow(scope) && !isServiceWorker(scope) && lacksReader(scope.FileReaderSync),
    ProgressEvent: !passes(() => new (scope.ProgressEvent as typeof ProgressEvent)('a', { loaded: 1 }).loaded === 1),
  };
  return (Object.keys(lacks) as InterfaceName[]).filter((name) => lacks[name]);
}

/** A browser loads only the URLs of its own store. Where it has none, a script must be left to see that. */
export function lacksBlobURLs(scope: GlobalScope, lacksBlob: boolean): boolean {
  const { URL, Blob } = scope as typeof globalThis;
  if (!URL || isServiceWorker(scope)) return false;
  if (lacksBlob) return !isBrowser(scope) || isCallable(URL.createObjectURL);
  const url = attempt(() => URL.createObjectURL(new Blob([])));
  if (!attempt(() => /^blob:/.test(url as string))) return !isBrowser(scope);
  return !passes(() => (URL.revokeObjectURL(url as string), true));
}
