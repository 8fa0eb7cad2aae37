import type { Patches } from '../../host/patches.js';
import { segmentsOf } from '../../bridge/to-host/copy.js';
import { type ByteSequence, type Range, slice as sliceBytes } from '../../bytes/byte-sequence.js';
import { ForeignSource } from '../../bytes/foreign-source.js';
import { fromParts, type Part } from '../../bytes/from-parts.js';
import { readAllSync } from '../../bytes/sequence-reader.js';
import { attach, toBlobData } from '../../file-api/blob-data.js';
import { processBlobParts, toBlobPart, toBlobPropertyBag } from '../../file-api/blob-parts.js';
import { toSliceArguments } from '../../file-api/slice-arguments.js';
import { type Callable, type GlobalScope, isCallable, member } from '../../platform/runtime.js';
import { toDictionary, toSequence } from '../../webidl/conversions.js';
import { prototypeFor, replaceClass } from './constructors.js';
import { isRealBlob } from './real-blob.js';

type BlobBuilder = new () => { append(part: unknown): void; getBlob(type: string): Blob };

/** What made and sliced blobs before there was a constructor. */
export interface Prefixed {
  Builder: BlobBuilder;
  hostSlice: Callable;
}

export function prefixedIn(scope: GlobalScope): Prefixed | undefined {
  const Builder = scope.WebKitBlobBuilder;
  const hostSlice = member(scope.Blob?.prototype, 'webkitSlice');
  return isCallable(Builder) && isCallable(hostSlice) ? { Builder: Builder as BlobBuilder, hostSlice } : undefined;
}

/** Each Blob is a real one, so that the host's readers, URLs and messages take it. It has our state too. */
export function supplyBlobConstructor(patches: Patches, { Builder, hostSlice }: Prefixed): void {
  function toPiece(segment: ByteSequence): unknown {
    const { source, start, size } = segment as Range;
    const isHosts = source instanceof ForeignSource && isRealBlob(source.blob);
    return isHosts ? hostSlice.call(source.blob, start, start + size) : readAllSync(segment).buffer;
  }

  function Blob(this: unknown, blobParts: unknown = [], options: unknown = undefined): Blob {
    const prototype = prototypeFor(this, Blob);
    const values: unknown[] = [];
    const convert = (value: unknown, context: string): Part => {
      values.push(value);
      return toBlobPart(value, context);
    };
    const given = toSequence(blobParts, convert, 'Blob constructor: argument 1 (blobParts)');
    const context = 'Blob constructor: argument 2 (options)';
    const { data, parts } = processBlobParts(given, toBlobPropertyBag(toDictionary(options, context), context));

    const builder = new Builder();
    parts?.forEach((part, index) => {
      const pieces = isRealBlob(values[index]) ? [values[index]] : segmentsOf(fromParts([part])).map(toPiece);
      for (const piece of pieces) builder.append(piece);
    });
    return Object.setPrototypeOf(attach(builder.getBlob(data.type), data), prototype) as Blob;
  }
  replaceClass(patches, 'Blob', Blob);

  patches.set(Blob.prototype as object, 'slice', function slice(this: unknown, ...args: unknown[]): Blob {
    const { bytes } = toBlobData(this, "Blob.slice: 'this'");
    const [start, end, type] = toSliceArguments(bytes.size, args);
    return attach(hostSlice.call(this, start, end, type) as Blob, { bytes: sliceBytes(bytes, start, end), type });
  });
}
