import { isBlob, ownData, toBlobData } from '../../file-api/blob-data.js';
import type { BlobLike } from '../../file-api/types.js';
import { type BlobClasses, firstAnswer } from '../../host/adapters.js';
import { isBlobOf, isWrittenInJS } from '../../host/brands.js';
import { globalScope } from '../../platform/runtime.js';
import { adaptersFor } from '../adapter.js';
import { copyToHost } from './copy.js';
import { isRealInstance } from './real-instances.js';

// What a host was given in the place of one of our objects is exchanged for the original when it comes back, so that
// `formData.get(name) === file`, and so that a lazy or controlled File stays one.
const originals = new WeakMap<object, object>();

export function originalOf<T>(value: T): T {
  return (originals.get(value as object) as T | undefined) ?? value;
}

export function setOriginal<T extends object>(hostObject: T, original: object): T {
  if (hostObject !== original) originals.set(hostObject, original);
  return hostObject;
}

/** Whether `value` is a Blob that an API which takes `classes` would not take as it is. */
export function needsConversion(value: unknown, classes: BlobClasses | undefined): value is object {
  if (!isBlob(value)) return false;
  // An API in JavaScript may go by the prototype, which even a real instance has lost.
  if (ownData(value)) {
    return !classes || !isRealInstance(value) || isWrittenInJS(classes.Blob) || !isBlobOf(classes.Blob, value);
  }
  // With its Blob class deleted, a host still makes and takes blobs of its own.
  return classes ? !isBlobOf(classes.Blob, value) : isWrittenInJS(value.constructor);
}

/** `blob` as an instance of `classes`. */
export function toHostBlob(blob: unknown, classes: BlobClasses | undefined, context: string): Blob {
  if (classes && !ownData(blob) && isBlobOf(classes.Blob, blob)) return blob as Blob;
  toBlobData(blob, context);
  if (!classes) throw new TypeError(`${context} cannot be converted, as this host has no Blob. Pass on its bytes().`);
  const made = firstAnswer(adaptersFor(globalScope), (host) => host.toHost?.(blob as BlobLike, classes, context));
  return made ?? copyToHost(blob, classes, context);
}

/** `value` as an instance of `classes` if it is a Blob of any other implementation, and else as it is. */
export function convertFor(value: unknown, classes: BlobClasses | undefined, api: string): unknown {
  if (!needsConversion(value, classes)) return value;
  const original = originalOf(value);
  return setOriginal(toHostBlob(original, classes, `${api}: the Blob`), original);
}
