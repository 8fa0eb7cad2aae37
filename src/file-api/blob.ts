import { slice } from '../bytes/byte-sequence.js';
import { readAllSync } from '../bytes/sequence-reader.js';
import { copyBytes } from '../host/reading/foreign-blob-sync.js';
import { expectConversion, needsWarning } from '../host/warning.js';
import { assignOver, attempt, inherits, inspect, inspectAs, type Inspector } from '../platform/runtime.js';
import { ordinaryToPrimitive, toDictionary, toSequence } from '../webidl/conversions.js';
import { defineInterface, illegalInvocation } from '../webidl/interface.js';
import { type BlobData, foreignData, ownData } from './blob-data.js';
import { processBlobParts, toBlobPart, toBlobPropertyBag } from './blob-parts.js';
import { readingMethods } from './blob-reading.js';
import { createInstance, instances } from './instances.js';
import { toSliceArguments } from './slice-arguments.js';
import type { BlobPart, BlobPropertyBag, BlobStream } from './types.js';

/** @internal */
export { attach as setData, type BlobData, isBlob, ownData, toBlobData } from './blob-data.js';

/** @internal As the parts, it asks for an object with no state, which the caller then makes an instance. */
export const blank: Iterable<BlobPart> = [];

const noParts: Iterable<BlobPart> = [];

/** https://w3c.github.io/FileAPI/#blob-section */
export class Blob {
  // A default keeps an optional argument out of the function's `length`. Minifiers drop one that is `undefined`.
  constructor(blobParts: Iterable<BlobPart> = noParts, options?: BlobPropertyBag) {
    if (blobParts === blank) return;
    const parts =
      blobParts === noParts ? [] : toSequence(blobParts, toBlobPart, 'Blob constructor: argument 1 (blobParts)');
    const context = 'Blob constructor: argument 2 (options)';
    return createInstance(this, processBlobParts(parts, toBlobPropertyBag(toDictionary(options, context), context)));
  }

  /** @internal An instance may have another prototype. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return inherits(this, value) || (this === Blob && ownData(value) !== undefined);
  }

  get size(): number {
    return thisData(this, 'size').bytes.size;
  }

  get type(): string {
    return thisData(this, 'type').type;
  }

  slice(start = 0, end?: number, contentType?: string): Blob {
    return sliceBlob(this, [start, end, contentType]);
  }

  stream(): BlobStream<Uint8Array<ArrayBuffer>> {
    return readingMethods.stream(() => thisData(this, 'stream').bytes) as BlobStream<Uint8Array<ArrayBuffer>>;
  }

  text(): Promise<string> {
    return readingMethods.text(() => thisData(this, 'text').bytes);
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return readingMethods.arrayBuffer(() => thisData(this, 'arrayBuffer').bytes);
  }

  textStream(): BlobStream<string> {
    return readingMethods.textStream(() => thisData(this, 'textStream').bytes) as BlobStream<string>;
  }

  bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return readingMethods.bytes(() => thisData(this, 'bytes').bytes);
  }

  /** @internal A getter, because an object that only inherits from this class must not seem to have the method. */
  get [copyBytes](): ((start: number, end: number) => Uint8Array) | undefined {
    const bytes = ownData(this)?.bytes;
    return bytes && ((start, end) => readAllSync(slice(bytes, start, Math.min(end, bytes.size))));
  }

  /** @internal It gives what there would be without it, but first has a likely mistake reported. */
  get [Symbol.toPrimitive](): ((hint: string) => unknown) | undefined {
    if (!ownData(this) || !needsWarning(this)) return undefined;
    const onConversion = expectConversion(this);
    return (hint) => {
      onConversion(hint);
      return ordinaryToPrimitive(this, hint, 'The Blob');
    };
  }

  /** @internal */
  set [Symbol.toPrimitive](value: unknown) {
    assignOver(this, Symbol.toPrimitive, value);
  }

  /** @internal */
  [inspect](_depth: number, options: object, inspector?: Inspector): string {
    return inspectAs('Blob', attempt(() => ({ size: this.size, type: this.type })) ?? {}, options, inspector);
  }
}
defineInterface(Blob, 'Blob');

/** A method that called `slice` itself would be renamed in the ES5 build, and old engines cannot set a name back. */
function sliceBlob(whole: Blob, args: unknown[]): Blob {
  const { bytes } = thisData(whole, 'slice');
  const [start, end, type] = toSliceArguments(bytes.size, args);
  const data = { bytes: slice(bytes, start, end), type };
  return createInstance(new Blob(blank), { data, sliceOf: [whole, start, end] });
}

/** The brand check. */
function thisData(value: Blob, member: string): BlobData {
  const data = ownData(value);
  if (data) return data;
  if (!instances.includes?.(value, 'Blob')) throw illegalInvocation('Blob', member);
  return foreignData(value, `Blob.${member}: 'this'`);
}
