import { type ByteSequence, empty, fromSource, slice } from '../bytes/byte-sequence.js';
import { ForeignSource } from '../bytes/foreign-source.js';
import type { Part } from '../bytes/from-parts.js';
import { readAllSync } from '../bytes/sequence-reader.js';
import { copyBytes } from '../platform/foreign-blob-sync.js';
import { canReadForeignBlob, claimsToBeBlob, type ForeignBlob } from '../platform/foreign-blob.js';
import { attempt, inspect, inspectAs, type Inspector, isObject } from '../platform/runtime.js';
import { toBufferSource } from '../webidl/buffer-source.js';
import { toClampedLongLong, toDictionary, toDOMString, toSequence } from '../webidl/conversions.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { normalizeType, processBlobParts, toBlobPropertyBag } from './blob-parts.js';
import { getStream, getTextStream } from './get-stream.js';
import { readAllBytes, readAllText } from './package-data.js';
import type { BlobPart, BlobPropertyBag, BlobStream } from './types.js';

/**
 * @internal
 * A Blob's state. It lives in a private field, and the byte sequence lends its memory only to the host's codecs:
 * whatever goes in is copied, and so is whatever comes out. That is why no caller can reach or change the bytes.
 */
export interface BlobData {
  readonly bytes: ByteSequence;
  readonly type: string;
}

const noData: BlobData = { bytes: empty, type: '' };

/** @internal The state of one of our own blobs, or undefined for any other value. */
export let ownData: (value: unknown) => BlobData | undefined;

/** @internal */
export let setData: <T extends Blob>(blob: T, data: BlobData) => T;

/** https://w3c.github.io/FileAPI/#blob-section */
export class Blob {
  #data = noData;

  static {
    ownData = (value) => (isObject(value) && #data in value ? value.#data : undefined);
    setData = (blob, data) => {
      blob.#data = data;
      return blob;
    };
  }

  // An explicit default keeps an optional argument out of the function's `length`.
  constructor(blobParts: Iterable<BlobPart> | undefined = undefined, options: BlobPropertyBag | undefined = undefined) {
    if (blobParts === undefined && options === undefined) return;
    const parts =
      blobParts === undefined ? [] : toSequence(blobParts, toBlobPart, 'Blob constructor: argument 1 (blobParts)');
    const context = 'Blob constructor: argument 2 (options)';
    const { endings, type } = toBlobPropertyBag(toDictionary(options, context), context);
    this.#data = { bytes: processBlobParts(parts, endings), type: normalizeType(type) };
  }

  get size(): number {
    return thisData(this, 'size').bytes.size;
  }

  get type(): string {
    return thisData(this, 'type').type;
  }

  slice(start: number | undefined = undefined, end?: number, contentType?: string): Blob {
    const { bytes } = thisData(this, 'slice');
    return sliceBlob(
      bytes,
      start === undefined ? 0 : toClampedLongLong(start, 'Blob.slice: argument 1 (start)'),
      end === undefined ? bytes.size : toClampedLongLong(end, 'Blob.slice: argument 2 (end)'),
      contentType === undefined ? '' : toDOMString(contentType, 'Blob.slice: argument 3 (contentType)'),
    );
  }

  stream(): BlobStream<Uint8Array<ArrayBuffer>> {
    return getStream(thisData(this, 'stream').bytes) as BlobStream<Uint8Array<ArrayBuffer>>;
  }

  text(): Promise<string> {
    return promising(this, 'text', readAllText);
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return promising(this, 'arrayBuffer', (bytes) => readAllBytes(bytes, (result) => result.buffer));
  }

  textStream(): BlobStream<string> {
    return getTextStream(thisData(this, 'textStream').bytes) as BlobStream<string>;
  }

  bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return promising(this, 'bytes', (bytes) => readAllBytes(bytes, (result) => result));
  }

  /** @internal */
  [copyBytes](start: number, end: number): Uint8Array {
    return readAllSync(thisData(Blob.prototype.slice.call(this, start, end), 'slice').bytes);
  }

  /** @internal */
  [inspect](_depth: number, options: object, inspector?: Inspector): string {
    const data = ownData(this);
    return inspectAs('Blob', data ? { size: data.bytes.size, type: data.type } : {}, options, inspector);
  }
}
defineInterface(Blob, 'Blob');

/** https://w3c.github.io/FileAPI/#slice-blob */
function sliceBlob(bytes: ByteSequence, start: number, end: number, contentType: string): Blob {
  const originalSize = bytes.size;
  const relativeStart = start < 0 ? Math.max(originalSize + start, 0) : Math.min(start, originalSize);
  const relativeEnd = end < 0 ? Math.max(originalSize + end, 0) : Math.min(end, originalSize);
  const type = normalizeType(contentType);
  const span = Math.max(relativeEnd - relativeStart, 0);
  return setData(new Blob(), { bytes: slice(bytes, relativeStart, relativeStart + span), type });
}

/** The brand check. A host's Blob passes once `install()` has made it an `instanceof Blob`. */
function thisData(value: unknown, member: string): BlobData {
  const data = ownData(value);
  if (data) return data;
  if (!(value instanceof Blob) || inheritsFromBlob(value)) throw illegalInvocation('Blob', member);
  return foreignData(value, `Blob.${member}: 'this'`);
}

function inheritsFromBlob(value: object): boolean {
  return value === Blob.prototype || Object.prototype.isPrototypeOf.call(Blob.prototype, value);
}

/** A method that returns a promise rejects where another would throw. */
function promising<T>(blob: unknown, member: string, read: (bytes: ByteSequence) => T | Promise<T>): Promise<T> {
  try {
    return Promise.resolve(read(thisData(blob, member).bytes));
  } catch (error) {
    return Promise.reject(error);
  }
}

function foreignData(blob: ForeignBlob, context: string): BlobData {
  const size = attempt(() => blob.size);
  if (!Number.isSafeInteger(size) || size < 0)
    throw new TypeError(`${context} looks like a Blob but has no valid size.`);
  if (!canReadForeignBlob(blob)) {
    throw new TypeError(
      `${context} looks like a Blob but has no arrayBuffer() or stream(), nor a FileReader to read it.`,
    );
  }
  const { type } = blob;
  return {
    bytes: fromSource(new ForeignSource(blob, size), size),
    type: typeof type === 'string' ? normalizeType(type) : '',
  };
}

/** @internal Whether `value` is a Blob of any implementation. */
export function isBlob(value: unknown): value is object {
  return ownData(value) !== undefined || (isObject(value) && claimsToBeBlob(value));
}

/** @internal Converts an argument of type Blob, which may be any implementation's. */
export function toBlobData(value: unknown, context: string): BlobData {
  if (!isBlob(value)) throw new TypeError(`${context} is not a Blob.`);
  return ownData(value) ?? foreignData(value, context);
}

/** @internal Converts to the union (BufferSource or Blob or USVString). Lone surrogates are replaced later. */
export function toBlobPart(value: unknown, context: string): Part {
  if (typeof value === 'string') return value;
  if (!isObject(value)) return toDOMString(value, context);
  const part = ownData(value)?.bytes ?? toBufferSource(value, context);
  if (part) return part;
  if (claimsToBeBlob(value)) return foreignData(value, context).bytes;
  const text = toDOMString(value, context);
  // Some blobs show what they are only in their string form.
  if (/^\[object (Blob|File)]$/.test(text) && 'size' in value) return foreignData(value, context).bytes;
  return text;
}
