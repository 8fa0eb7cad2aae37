import { type Adapter, adapters } from './adapter.js';
import { hostValue, isOurs, knownScopes } from './host-classes.js';
import { attempt, type Callable, globalScope, isCallable, member } from './runtime.js';

/** A Blob of another implementation. Any of its methods may be missing. */
export interface ForeignBlob {
  readonly size: number;
  readonly type?: unknown;
  slice?(start?: number, end?: number, contentType?: string): ForeignBlob;
  arrayBuffer?(): Promise<unknown>;
  stream?(): unknown;
}

function hasOwnMethod(blob: ForeignBlob, name: string): boolean {
  const method = member(blob, name);
  // A method that `install()` added would come straight back here.
  return isCallable(method) && !isOurs(method);
}

function adapterFor(value: object): Adapter | undefined {
  return adapters.find((adapter) => adapter.recognises?.(value));
}

/** Whether an object presents itself as a Blob: by its tag, by its shape, or to its host's adapter. */
export function claimsToBeBlob(value: object): value is ForeignBlob {
  const tag = member(value, Symbol.toStringTag);
  if (tag === 'Blob' || tag === 'File') return true;
  if (!('size' in value && 'type' in value)) return false;
  const canRead = isCallable(member(value, 'arrayBuffer')) || isCallable(member(value, 'stream'));
  return canRead ? typeof value.size === 'number' : adapterFor(value) !== undefined;
}

let isAskingReader = false;

function readerClasses(): Callable[] {
  // A wrapper such as zone.js's can hide that the global FileReader is ours.
  if (isAskingReader) return [];
  return [...knownScopes(), globalScope.window].map((scope) => hostValue(scope, 'FileReader')).filter(isCallable);
}

export function canReadForeignBlob(blob: ForeignBlob): boolean {
  if (hasOwnMethod(blob, 'arrayBuffer') || hasOwnMethod(blob, 'stream')) return true;
  return adapterFor(blob) !== undefined || readerClasses().length > 0;
}

/** Starts the first FileReader that takes `blob`. */
function readWithReader(blob: ForeignBlob): Promise<unknown> | undefined {
  for (const Reader of readerClasses()) {
    isAskingReader = true;
    const reader = attempt(() => {
      const started = new Reader() as FileReader;
      started.readAsArrayBuffer(blob as Blob);
      return started;
    });
    isAskingReader = false;
    if (!reader) continue;
    return new Promise((resolve, reject) => {
      reader.onload = () => resolve(reader.result);
      reader.onerror = () => reject(reader.error as Error);
    });
  }
  return undefined;
}

export function toBytes(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data) === '[object ArrayBuffer]') return new Uint8Array(data as ArrayBuffer);
  throw new TypeError(`it gave a value of type ${typeof data} in place of bytes`);
}

interface Chunks {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  return?(): unknown;
}

async function readStream(stream: Partial<ReadableStream<unknown>>, limit: number): Promise<Uint8Array> {
  const reader = stream.getReader?.();
  const chunks: Chunks = reader
    ? { next: () => reader.read(), return: () => reader.cancel() }
    : (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  const bytes = new Uint8Array(limit + 1);
  let length = 0;
  // One byte past the limit shows that there are too many, without waiting for an endless stream.
  while (length <= limit) {
    const { done, value } = await chunks.next();
    if (done) return bytes.subarray(0, length);
    const chunk = toBytes(value).subarray(0, bytes.length - length);
    bytes.set(chunk, length);
    length += chunk.length;
  }
  await chunks.return?.();
  return bytes;
}

/** All the bytes of `blob`, by the first way that it offers. The caller checks them against `expectedSize`. */
export async function readForeignBlob(blob: ForeignBlob, expectedSize: number): Promise<Uint8Array> {
  if (hasOwnMethod(blob, 'arrayBuffer')) return toBytes(await blob.arrayBuffer?.());
  if (hasOwnMethod(blob, 'stream')) return readStream(blob.stream?.() as object, expectedSize);
  const result = adapterFor(blob)?.read?.(blob) ?? readWithReader(blob);
  if (!result) throw new TypeError('it has no arrayBuffer() or stream() method, and no FileReader here accepts it');
  return toBytes(await result);
}
