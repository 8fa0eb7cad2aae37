import { requireReadable } from '#other-reads';
import { type ByteSequence, fromSource } from '../bytes/byte-sequence.js';
import { SyncForeignSource } from '../bytes/foreign-source-sync.js';
import type { ForeignSource } from '../bytes/foreign-source.js';
import type { Source } from '../bytes/source.js';
import { claimsToBeBlob, type ForeignBlob } from '../host/reading/foreign-blob.js';
import { attempt, isCallable, isObject, member } from '../platform/runtime.js';
import { Given } from '../platform/slot.js';
import type { FileLike } from './types.js';

/**
 * A Blob's state. It lives in a private field, and the byte sequence lends its memory only to codecs:
 * whatever goes in is copied, and so is whatever comes out. That is why no caller can reach or change the bytes.
 */
export interface BlobData {
  readonly bytes: ByteSequence;
  readonly type: string;
}

/** What a File has besides. */
export interface FileData {
  readonly name: string;
  readonly lastModified: number;
  readonly relativePath?: string;
}

/** Private fields do not reach through a Proxy. An instance may answer this key with a function that returns it. */
export const unwrap: unique symbol = /* @__PURE__ */ Symbol('unwrap');

class Slots extends Given {
  #data: BlobData;
  #file: FileData | undefined;

  private constructor(object: object, data: BlobData, file: FileData | undefined) {
    super(object);
    this.#data = data;
    this.#file = file;
  }

  static write(object: object, data: BlobData, file: FileData | undefined): void {
    if (#data in object) {
      object.#data = data;
      object.#file = file ?? object.#file;
    } else {
      new Slots(object, data, file);
    }
  }

  static find(value: unknown): Slots | undefined {
    if (!isObject(value)) return undefined;
    if (#data in value) return value;
    const reveal = member(value, unwrap);
    const inner = isCallable(reveal) && reveal();
    return isObject(inner) && #data in inner ? inner : undefined;
  }

  static data(slots: Slots | undefined): BlobData | undefined {
    return slots && slots.#data;
  }

  static file(slots: Slots | undefined): FileData | undefined {
    return slots && slots.#file;
  }
}

/** Makes `object`, of any class, one of our blobs, or changes the state of one. Without `file`, that part stays. */
export function attach<T extends object>(object: T, data: BlobData, file?: FileData): T {
  Slots.write(Slots.find(object) ?? object, data, file);
  return object;
}

/** The state of one of our own blobs, or undefined for any other value. */
export function ownData(value: unknown): BlobData | undefined {
  return Slots.data(Slots.find(value));
}

export function ownFileData(value: unknown): FileData | undefined {
  return Slots.file(Slots.find(value));
}

/** The rule that the constructors and `slice()` share. */
export function normalizeType(type: string): string {
  if (type === '' || !/[^ -@[-~]/.test(type)) return type;
  return /[^ -~]/.test(type) ? '' : type.toLowerCase();
}

export function foreignData(blob: ForeignBlob, context: string): BlobData {
  return dataOver(SyncForeignSource, blob, context);
}

export function dataOver(Class: typeof ForeignSource, blob: ForeignBlob, context: string): BlobData {
  const size = attempt(() => blob.size) ?? -1;
  if (!Number.isSafeInteger(size) || size < 0) {
    throw new TypeError(`${context} looks like a Blob but has no valid size.`);
  }
  requireReadable(blob, context);
  const { type } = blob;
  return {
    bytes: fromSource(new Class(blob, size) as unknown as Source, size),
    type: typeof type === 'string' ? normalizeType(type) : '',
  };
}

/** Whether `value` is a Blob of any implementation. */
export function isBlob(value: unknown): value is ForeignBlob & { readonly type: string } {
  return ownData(value) !== undefined || (isObject(value) && claimsToBeBlob(value));
}

/** Whether `value` is a File of any implementation. */
export function isFile(value: unknown): value is FileLike {
  return isBlob(value) && typeof member(value, 'name') === 'string';
}

/** Converts an argument of type Blob, which may be any implementation's. */
export function toBlobData(value: unknown, context: string): BlobData {
  const data = ownData(value);
  if (data) return data;
  if (!isObject(value) || !claimsToBeBlob(value)) throw new TypeError(`${context} is not a Blob.`);
  return foreignData(value, context);
}
