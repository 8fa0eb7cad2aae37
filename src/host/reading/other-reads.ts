// The ways to read a Blob of another implementation that has no arrayBuffer().
import { type Adapter, adapters } from '../adapters.js';
import type { ForeignBlob } from './foreign-blob.js';
import { hasOwnMethod, hostValue, knownScopes } from '../classes.js';
import { attempt, type Callable, globalScope, isCallable } from '../../platform/runtime.js';
import { toBytes } from './to-bytes.js';

function adapterFor(value: object): Adapter | undefined {
  return adapters.find((adapter) => adapter.recognises?.(value));
}

export function isRecognised(value: object): boolean {
  return adapterFor(value) !== undefined;
}

let isAskingReader = false;

function readerClasses(): Callable[] {
  // A wrapper such as zone.js's can hide that the global FileReader is ours.
  if (isAskingReader) return [];
  return [...knownScopes(), globalScope.window].map((scope) => hostValue(scope, 'FileReader')).filter(isCallable);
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
      reader.onerror = () => reject(reader.error ?? new Error('its FileReader failed'));
    });
  }
  return undefined;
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

export function requireReadable(blob: ForeignBlob, context: string): void {
  if (hasOwnMethod(blob, 'arrayBuffer') || hasOwnMethod(blob, 'stream')) return;
  if (isRecognised(blob) || readerClasses().length > 0) return;
  const lack = 'has no arrayBuffer() or stream(), nor a FileReader to read it';
  throw new TypeError(`${context} looks like a Blob but ${lack}.`);
}

export function readOtherwise(blob: ForeignBlob, expectedSize: number): unknown {
  if (hasOwnMethod(blob, 'stream')) return readStream(blob.stream?.() as object, expectedSize);
  const result = adapterFor(blob)?.read?.(blob) ?? readWithReader(blob);
  if (!result) throw new TypeError('it has no arrayBuffer() or stream() method, and no FileReader here accepts it');
  return result;
}
