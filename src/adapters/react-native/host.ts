// React Native's classes, as far as this adapter relies on them. They are found on the global, as importing them
// would tie every app's bundling to paths that React Native does not promise.
import { hostValue } from '../../host/replaced.js';
import { type GlobalScope, globalScope, hasOwn, isObject, prototypeOf } from '../../platform/runtime.js';

/** A range of an entry in the native side's store. */
export interface Handle {
  blobId: string;
  offset: number;
  size: number;
  type?: string | null;
  name?: string;
  lastModified?: number;
}

/** The store counts the blobs that refer to an entry. It frees it when the last is closed or collected. */
export interface NativeBlob {
  data: Handle;
  readonly size: number;
  readonly type: string;
  slice(start?: number, end?: number, contentType?: string): NativeBlob;
  close(): void;
}

export interface NativeClasses {
  readonly Blob: { new (parts: (NativeBlob | string)[]): NativeBlob; readonly prototype: NativeBlob };
  readonly File: { readonly prototype: NativeBlob };
}

/** Its FormData is a list, which takes any object as a value. */
export interface NativeForm {
  readonly _parts: [name: string, value: unknown][];
  getParts(): { headers: Record<string, string>; string?: string; uri?: string }[];
}

/** Through File, because another library may have taken the global Blob. */
export function findNativeClasses(scope: GlobalScope): NativeClasses | undefined {
  const File = hostValue(scope, 'File');
  const Blob: unknown = File && Object.getPrototypeOf(File);
  const prototype = prototypeOf(Blob) ?? {};
  return hasOwn(prototype, 'data') && hasOwn(prototype, 'close') ? ({ Blob, File } as NativeClasses) : undefined;
}

/** For code that runs only where the adapter applies. */
export const nativeClasses = (): NativeClasses => findNativeClasses(globalScope) as NativeClasses;

/** Whether `value` is a blob whose bytes are in the native store, or were until it was closed. */
export function isNativeBlob(value: unknown): value is NativeBlob {
  if (!isObject(value) || !hasOwn(value, '_data')) return false;
  const classes = findNativeClasses(globalScope);
  return classes !== undefined && value instanceof classes.Blob;
}
