import { type ByteSequence, concatenate, Kind, Pair, type Range, textOf } from '../../bytes/byte-sequence.js';
import { tooLarge } from '../../bytes/failure.js';
import { ForeignSource } from '../../bytes/foreign-source.js';
import { allocateResult, SequenceReader } from '../../bytes/sequence-reader.js';
import { isFile, toBlobData } from '../../file-api/blob-data.js';
import type { BlobClasses } from '../../host/adapters.js';
import { isBlobOf } from '../../host/brands.js';
import { isOurs } from '../../host/replaced.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { attempt, globalScope } from '../../platform/runtime.js';

/** Bytes cross over in pieces of this size, so that only the host ever holds them all. */
const PIECE = 2 ** 24;

/** A tree with more nodes outside memory comes only from doubling, and walking it would exhaust the heap. */
const MOST_NODES = 2 ** 21;

/** `bytes` in order, as segments that lie in memory and ranges that do not. */
export function segmentsOf(bytes: ByteSequence): ByteSequence[] {
  const segments: ByteSequence[] = [];
  let nodeCount = 0;
  const visit = (node: ByteSequence): void => {
    if (++nodeCount > MOST_NODES) throw tooLarge(bytes.size, 'native Blob');
    if (node instanceof Pair && node.kind === Kind.external) [node.left, node.right].forEach(visit);
    else segments.push(node);
  };
  visit(bytes);
  return segments;
}

/** The host's own blob that `segment` is, or is a slice of. */
export function hostBlobOf(segment: ByteSequence, HostBlob: typeof Blob): Blob | undefined {
  const { source, start, size } = segment as Partial<Range> & ByteSequence;
  if (!(source instanceof ForeignSource) || !isBlobOf(HostBlob, source.blob)) return undefined;
  const blob = source.blob as Blob;
  // A host may silently leave a blob of its own, if that is on disk, out of one with several parts.
  if (new HostBlob([blob.slice(0, 1), '.']).size !== Math.min(blob.size, 1) + 1) return undefined;
  return size === source.size ? blob : blob.slice(start, (start ?? 0) + size);
}

/** The host's own blobs within `bytes` stay lazy, unless it `loadsAll`. The rest is copied. */
export function toHostParts(bytes: ByteSequence, HostBlob: typeof Blob, loadsAll = false): BlobPart[] {
  if (bytes.kind === Kind.text && bytes.height === 0) return [textOf(bytes)];

  const parts: BlobPart[] = [];
  let run: ByteSequence[] = [];
  const copyRun = (): void => {
    const sequence = concatenate(run);
    run = [];
    // Untouched memory costs nothing, so this refuses at once what would otherwise exhaust the machine.
    if (sequence.size > 2 ** 32) allocateResult(sequence.size);
    for (const reader = new SequenceReader(sequence); !reader.isDone;) {
      const piece = allocateResult(Math.min(sequence.size - reader.position, PIECE));
      reader.readSync(piece);
      parts.push(sequence.size > PIECE ? new HostBlob([piece]) : piece);
    }
  };
  for (const segment of segmentsOf(bytes)) {
    const blob = !loadsAll && hostBlobOf(segment, HostBlob);
    if (blob) {
      copyRun();
      parts.push(blob);
    } else {
      run.push(segment);
    }
  }
  copyRun();
  return parts;
}

/** For a host whose File cannot be constructed. A form may still make one, and only a true File's name is uploaded. */
function asFile(blob: Blob, name: string, lastModified: number): Blob {
  const entry = attempt(() => {
    // A bridged form would come back here, and sends the name anyway.
    if (isOurs(globalScope.Blob)) return undefined;
    const form = new FormData();
    form.append('file', blob, name);
    return form.get('file') as File;
  });
  const file = entry?.size === blob.size ? entry : blob;
  const own = (value: unknown): PropertyDescriptor => ({ value, writable: true, enumerable: true, configurable: true });
  return Object.defineProperties(file, { name: own(name), lastModified: own(lastModified) });
}

/** A new instance of `classes` with these parts, and the name and date of `blob` if that is a File. */
export function hostInstance(classes: BlobClasses, blob: unknown, type: string, parts: BlobPart[]): Blob {
  if (!isFile(blob)) return new classes.Blob(parts, { type });
  const { name, lastModified } = blob;
  if (classes.File) return new classes.File(parts, name, { type, lastModified });
  return asFile(new classes.Blob(parts, { type }), name, lastModified);
}

/** A new instance of `classes` with the bytes of `blob`. */
export function copyToHost(blob: unknown, classes: BlobClasses, context: string): Blob {
  const { bytes, type } = toBlobData(blob, context);
  const native = hostInstance(classes, blob, type, toHostParts(bytes, classes.Blob));
  if (native.size !== bytes.size) {
    throw createDOMException(
      `${context} has ${bytes.size} bytes, but the host kept ${native.size}.`,
      'NotReadableError',
    );
  }
  return native;
}
