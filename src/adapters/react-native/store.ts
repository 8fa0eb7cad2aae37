// Bytes into the native store, which takes only strings and its own blobs.
import { isomorphicDecode } from '#codecs';
import { type ByteSequence, Kind, Range, textOf } from '../../bytes/byte-sequence.js';
import { ForeignSource } from '../../bytes/foreign-source.js';
import { readAllSync } from '../../bytes/sequence-reader.js';
import { segmentsOf } from '../../bridge/to-host/copy.js';
import { type BlobData, isFile, ownData, toBlobData } from '../../file-api/blob-data.js';
import { readAllBytes } from '../../file-api/package-data.js';
import { createDOMException } from '../../platform/dom-exception.js';
import { attempt } from '../../platform/runtime.js';
import { isNativeBlob, type NativeBlob, nativeClasses } from './privates.js';

/** If `bytes` are a range of one native blob, a function that makes a new slice of just that range. */
export function slicerOf(bytes: ByteSequence): (() => NativeBlob) | undefined {
  if (!(bytes instanceof Range && bytes.source instanceof ForeignSource)) return undefined;
  const { blob, size } = bytes.source;
  // A subclass or a test may claim another size than the store has.
  if (!isNativeBlob(blob) || blob.data.size !== size) return undefined;
  return () => nativeClasses().Blob.prototype.slice.call(blob, bytes.start, bytes.start + bytes.size);
}

/** The string whose UTF-8 is exactly `bytes`, if there is one that reaches the native side whole. */
function exactText(bytes: ByteSequence): string | undefined {
  if (bytes.kind === Kind.external) return undefined;
  // On its way across, a string may be cut at its first NUL.
  if (bytes.kind === Kind.text) return textOf(bytes).includes('\0') ? undefined : textOf(bytes);
  const copy = readAllSync(bytes);
  return copy.includes(0) ? undefined : attempt(() => decodeURIComponent(escape(isomorphicDecode(copy))));
}

/** A new native blob, or undefined if some of the bytes are neither text nor in the store already. */
export function store({ bytes, type }: BlobData): NativeBlob | undefined {
  const makers: (() => NativeBlob | string)[] = [];
  for (const segment of segmentsOf(bytes)) {
    const text = exactText(segment);
    const make = text === undefined ? slicerOf(segment) : () => text;
    if (!make) return undefined;
    makers.push(make);
  }

  const { Blob } = nativeClasses();
  const made: NativeBlob[] = [];
  const temporary = (blob: NativeBlob): NativeBlob => made[made.push(blob) - 1];
  const parts = makers.map((make) => {
    const part = make();
    if (typeof part !== 'string') return temporary(part);
    // iOS may drop a byte order mark that begins a string.
    return part.startsWith('\ufeff') ? temporary(temporary(new Blob([`.${part}`])).slice(1)) : part;
  });
  const whole = parts.length === 1 && typeof parts[0] !== 'string' ? parts[0] : temporary(new Blob(parts));
  const result = whole.slice(0, bytes.size, type);
  for (const blob of made) blob.close();
  return result;
}

/** Like `store`, for a blob of any implementation. A File's copy is a File. */
export function storeBlob(blob: unknown, context: string): NativeBlob | undefined {
  const native = store(toBlobData(blob, context));
  if (!native || !isFile(blob)) return native;
  Object.assign(native.data, { name: blob.name, lastModified: blob.lastModified });
  return Object.setPrototypeOf(native, nativeClasses().File.prototype) as NativeBlob;
}

/** Each is freed with its Blob. Null where the store cannot take the bytes. */
const nativeCopies = new WeakMap<BlobData, NativeBlob | null>();

/** `blob` if it is native, and else its one copy in the store, if it can have one. */
export function nativeCopyOf(blob: unknown, context: string): NativeBlob | undefined {
  if (isNativeBlob(blob)) return blob;
  const data = toBlobData(blob, context);
  if (!nativeCopies.has(data)) nativeCopies.set(data, storeBlob(blob, context) ?? null);
  return nativeCopies.get(data) ?? undefined;
}

export function closeNativeCopy(blob: unknown): void {
  nativeCopies.get(ownData(blob) as BlobData)?.close();
}

/** `blob` as the native side takes it. Bytes in memory cost less to send as they are. */
export function toSendable(blob: unknown, context: string): NativeBlob | Uint8Array | Promise<Uint8Array> {
  const native = ownData(blob)?.bytes.kind === Kind.memory ? undefined : nativeCopyOf(blob, context);
  return native ?? readAllBytes(toBlobData(blob, context).bytes, (copy) => copy);
}

export function cannotStore(context: string, wayRound: string): never {
  const cause = "has bytes that React Native's blob store cannot take, as it takes only text and its own blobs";
  throw createDOMException(`${context} ${cause}. ${wayRound}`, 'NotSupportedError');
}
