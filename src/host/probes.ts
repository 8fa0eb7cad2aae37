import { attempt, type GlobalScope, isCallable, member } from '../platform/runtime.js';

// Whether a host's feature works, judged by using it. One that is missing throws, and so fails too.

export function isWorkingBlob(Class: unknown): Class is typeof Blob {
  const probe = (Host: typeof Blob): boolean => {
    const blob = new Host([new Uint8Array(3).subarray(1), '\xe9', new Host(['.'])], { type: 'a/b' });
    return blob.size === 5 && blob.type === 'a/b' && blob.slice(1, -1).size === 3;
  };
  return attempt(() => probe(Class as typeof Blob)) === true;
}

export function isWorkingFile(Class: unknown): boolean {
  const file = attempt(() => new (Class as typeof File)(['.'], 'name', { lastModified: 1 }));
  return file?.size === 1 && file.name === 'name' && file.lastModified === 1;
}

export function isWorkingBlobMethod(Host: typeof Blob, name: string): boolean {
  const result = attempt((): unknown => new Host([])[name as 'text']());
  if (/stream/i.test(name)) return isCallable(member(result, 'getReader'));
  return attempt(() => (result as Promise<unknown>).then(undefined, () => undefined)) !== undefined;
}

export function isWorkingReader(Class: unknown, scope: GlobalScope): boolean {
  const probe = (): boolean => {
    const reader = new (Class as typeof FileReader)();
    reader.readAsArrayBuffer(new (scope.Blob as typeof Blob)([]));
    if ('abort' in reader) reader.abort();
    return ['BinaryString', 'Text', 'DataURL'].every((format) => isCallable(member(reader, `readAs${format}`)));
  };
  return attempt(probe) === true;
}

export function isWorkingProgressEvent(Class: unknown): boolean {
  return attempt(() => new (Class as typeof ProgressEvent)('probe', { loaded: 1 }).loaded) === 1;
}

export function hasWorkingBlobURLs(scope: GlobalScope): boolean {
  const probe = ({ URL, Blob }: typeof globalThis): boolean => {
    const url = URL.createObjectURL(new Blob([]));
    URL.revokeObjectURL(url);
    return url.startsWith('blob:');
  };
  return attempt(() => probe(scope as typeof globalThis)) === true;
}
