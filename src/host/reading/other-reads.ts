// What it takes to read blobs that are not a browser's own: a test DOM's, a runtime's or a library's.
import { globalScope } from '../../platform/runtime.js';
import { adapters, firstAnswer } from '../adapters.js';
import { isWrittenInJS } from '../brands.js';
import { runtimeClasses } from '../classes.js';
import { knownScopes } from '../known-scopes.js';
import { hasOwnMethod, hostValue } from '../replaced.js';
import { toBytes } from './to-bytes.js';
import { type ForeignBlob, hostClassOf, type Way } from './ways.js';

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

export const readerFor = (value: object) => firstAnswer(adapters(), (adapter) => adapter.readerFor?.(value));

function throughAdapter(canWait: boolean): Way {
  return (blob, start, end) => firstAnswer(adapters(), (adapter) => adapter.readerFor?.(blob)?.read(start, end, canWait));
}

export const otherWays: Way[] = [
  (blob, _, size) => hasOwnMethod(blob, 'stream') && readStream(blob.stream?.() as object, size),
  /* @__PURE__ */ throughAdapter(true),
];

export const otherSyncWays: Way[] = [/* @__PURE__ */ throughAdapter(false)];

/** Each DOM's FileReader takes only that DOM's blobs. */
export function readerClasses(): unknown[] {
  return [...knownScopes(), globalScope.window].map((scope) => hostValue(scope, 'FileReader'));
}

export function requireReadable(blob: ForeignBlob, context: string): void {
  if (hasOwnMethod(blob, 'arrayBuffer') || hasOwnMethod(blob, 'stream')) return;
  if (readerFor(blob) || readerClasses().some(Boolean) || hostClassOf(blob)) return;
  const lack = 'has no arrayBuffer() or stream(), nor a FileReader to read it';
  throw new TypeError(`${context} looks like a Blob but ${lack}.`);
}

/** Whether the blob's `arrayBuffer()` is a browser's or a runtime's own, whose result is in this realm and no one's. */
export function givesNewBuffers(blob: ForeignBlob): boolean {
  const Host = hostClassOf(blob);
  const isOwn = Host && blob.arrayBuffer === Host.prototype.arrayBuffer && blob.constructor === Host;
  return !!isOwn && Host.constructor === Function && (!isWrittenInJS(Host) || Host === runtimeClasses()?.Blob);
}
