import { type ByteSequence, concatenate, Kind, Pair, textOf } from '../bytes/byte-sequence.js';
import { tooLarge } from '../bytes/failure.js';
import { ForeignSource } from '../bytes/foreign-source.js';
import { allocateResult, SequenceReader } from '../bytes/sequence-reader.js';
import { createDOMException } from '../platform/dom-exception.js';
import { type BlobClasses, hostClasses, isBlobOf, isUsablePart } from '../platform/host-classes.js';
import { globalScope } from '../platform/runtime.js';
import { ownData, toBlobData } from './blob.js';
import { isFile } from './file.js';
import type { BlobLike, FileLike } from './types.js';

/** Bytes cross over in pieces of this size, so that only the host ever holds them all. */
const PIECE = 2 ** 24;

/** A tree with more nodes outside memory comes only from doubling, and walking it would exhaust the heap. */
const MOST_NODES = 2 ** 21;

/** The host's own blobs within `bytes` stay lazy. The rest is copied. */
function toHostParts(bytes: ByteSequence, HostBlob: typeof Blob): BlobPart[] {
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
  let nodeCount = 0;
  const visit = (node: ByteSequence): void => {
    if (++nodeCount > MOST_NODES) throw tooLarge(bytes.size, 'native Blob');
    if (node instanceof Pair) {
      if (node.kind === Kind.external) [node.left, node.right].forEach(visit);
      else run.push(node);
    } else if (node.source instanceof ForeignSource && isUsablePart(HostBlob, node.source.blob)) {
      const { blob, size } = node.source;
      copyRun();
      parts.push(node.size === size ? blob : blob.slice(node.start, node.start + node.size));
    } else {
      run.push(node);
    }
  };
  visit(bytes);
  copyRun();
  return parts;
}

/** @internal `blob` as an instance of `classes`. */
export function toHostBlob(blob: unknown, classes: BlobClasses | undefined, context: string): Blob {
  if (classes && !ownData(blob) && isBlobOf(classes.Blob, blob)) return blob as Blob;
  const { bytes, type } = toBlobData(blob, context);
  if (!classes) throw new TypeError(`${context} cannot be converted, as this host has no Blob. Pass on its bytes().`);

  const parts = toHostParts(bytes, classes.Blob);
  let native: Blob;
  if (!isFile(blob)) {
    native = new classes.Blob(parts, { type });
  } else {
    const { name, lastModified } = blob;
    native = classes.File
      ? new classes.File(parts, name, { type, lastModified })
      : Object.assign(new classes.Blob(parts, { type }), { name, lastModified });
  }
  if (native.size !== bytes.size) {
    throw createDOMException(
      `${context} has ${bytes.size} bytes, but the host kept ${native.size}.`,
      'NotReadableError',
    );
  }
  return native;
}

/** The host's own File or Blob with the same bytes, type, name and date. */
export function toNative(blob: FileLike): File;
export function toNative(blob: BlobLike): Blob;
export function toNative(blob: BlobLike): Blob {
  return toHostBlob(blob, hostClasses(globalScope), 'toNative: argument 1 (blob)');
}
