// All that this package knows of the insides of React Native's classes, and the trials of it. The classes are found on
// the global, as importing them would tie every app's bundling to paths that React Native does not promise.
import { hostValue } from '../../host/replaced.js';
import { attempt, globalScope, hasOwn, isCallable, isObject, member, once } from '../../platform/runtime.js';

export const PRIVATE_NAMES = {
  handle: '_data',
  headers: '_headers',
  isSent: '_sent',
  complete: '__didCompleteResponse',
  initBody: '_initBody',
  entries: '_parts',
  getParts: 'getParts',
} as const;

const { handle, headers, isSent, complete, entries, getParts } = PRIVATE_NAMES;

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

/** Through File, because another library may have taken the global Blob. */
export function findNativeClasses(): NativeClasses | undefined {
  const File = hostValue(globalScope, 'File');
  const Blob: unknown = File && Object.getPrototypeOf(File);
  const prototype = member(Blob, 'prototype') ?? {};
  return hasOwn(prototype, 'data') && hasOwn(prototype, 'close') ? ({ Blob, File } as NativeClasses) : undefined;
}

/** For code that runs only where the adapter applies. */
export const nativeClasses = (): NativeClasses => findNativeClasses() as NativeClasses;

/** Whether a native blob shows itself by that property. If not, it could not be told from ours on one prototype. */
export const showsHandle = once((): boolean => {
  const blob = Object.create(nativeClasses().Blob.prototype) as object;
  return !!attempt(() => Reflect.set(blob, 'data', {})) && hasOwn(blob, handle);
});

/** Whether `value` is a blob whose bytes are in the native store, or were until it was closed. */
export function isNativeBlob(value: unknown): value is NativeBlob {
  const classes = isObject(value) && findNativeClasses();
  return !!classes && (hasOwn(value, handle) || !showsHandle()) && value instanceof classes.Blob;
}

/** The public members cannot show a header, nor put a request in the state of having been sent. */
export interface NativeRequest extends XMLHttpRequest {
  /** A new object after each `abort()`. */
  [headers]: Record<string, string | undefined>;
  [isSent]: boolean;
  [complete](requestId: null, error: string, hasTimedOut: boolean): void;
}

export function isNativeRequest(request: unknown): request is NativeRequest {
  const has = (key: string, type: string): boolean => typeof member(request, key) === type;
  return has(headers, 'object') && has(isSent, 'boolean') && has(complete, 'function');
}

export type Part = { headers: Record<string, string>; string?: string; uri?: string };

/** Each value of a form, beside the part that React Native makes of it. Its FormData takes any object as a value. */
export function partsOf(form: unknown): [value: unknown, part: Part][] | undefined {
  const [list, toParts] = [member(form, entries), member(form, getParts)];
  if (!Array.isArray(list) || !isCallable(toParts)) return undefined;
  return (toParts.call(form) as Part[]).map((part, index) => [member(list[index], 1), part]);
}
