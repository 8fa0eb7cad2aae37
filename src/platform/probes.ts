import { attempt, isWorkerd, type Scope } from './runtime.js';

// Whether a host's feature works, judged by using it.

export function isWorkingBlob(Blob: Scope): boolean {
  const probe = (): boolean => {
    const blob = new Blob([new Uint8Array(3).subarray(1), '\xe9', new Blob(['.'])], { type: 'a/b' });
    return blob.size === 5 && blob.type === 'a/b' && blob.slice(1, -1).size === 3;
  };
  return attempt(probe) === true;
}

export function isWorkingFile(File: Scope): boolean {
  const file = attempt(() => new File(['.'], 'name', { lastModified: 1 }));
  return file?.size === 1 && file.name === 'name' && file.lastModified === 1;
}

export function isWorkingBlobMethod(Blob: Scope, name: string): boolean {
  // workerd forbids reading while a module loads.
  if (isWorkerd) return typeof Blob.prototype[name] === 'function';
  const result = attempt(() => new Blob([])[name]());
  result?.then?.(undefined, () => undefined);
  return typeof result?.[/stream/i.test(name) ? 'getReader' : 'then'] === 'function';
}

export function isWorkingReader(Reader: Scope, Blob: Scope): boolean {
  const probe = (): boolean => {
    const reader = new Reader();
    const methods = ['ArrayBuffer', 'BinaryString', 'Text', 'DataURL'].map((format) => reader[`readAs${format}`]);
    reader.readAsArrayBuffer(new Blob([]));
    reader.abort?.();
    return methods.every((method) => typeof method === 'function');
  };
  return attempt(probe) === true;
}

export function isWorkingProgressEvent(ProgressEvent: Scope): boolean {
  return attempt(() => new ProgressEvent('probe', { loaded: 1 }).loaded) === 1;
}

export function hasWorkingBlobURLs(URL: Scope, Blob: Scope): boolean {
  const probe = (): boolean => {
    const url = URL.createObjectURL(new Blob([]));
    URL.revokeObjectURL(url);
    return url.startsWith('blob:');
  };
  return attempt(probe) === true;
}

export function takesAsBody(Response: Scope, Blob: Scope): boolean {
  return attempt(() => new Response(new Blob(['.'], { type: 'a/b' })).headers.get('content-type')) === 'a/b';
}

/** Node's and Deno's parsers are JavaScript, so they can be misled by a changed global. */
export function isScripted(func: unknown): boolean {
  return typeof func === 'function' && !Function.prototype.toString.call(func).includes('[native code]');
}
