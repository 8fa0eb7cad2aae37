// Streams of the host's own class wherever it has one, because its Response and its pipes take no other.
import { fallbackStreamClass, throughPage, withBYOB } from '#streams-library';
import { attempt, globalScope } from '../runtime.js';
import { iterable } from './iteration.js';
import type { ByteController, Bytes, Construct, UnderlyingSource } from './source.js';

type StreamClass = typeof ReadableStream;

function directly(Class: StreamClass): Construct {
  return (source) => new Class(source as object, { highWaterMark: 0 });
}

function works(construct: Construct, type?: 'bytes'): boolean {
  let isStarted = false;
  const start = (): void => void (isStarted = true);
  return !!attempt(() => construct({ type, start }).getReader(type && { mode: 'byob' })) && isStarted;
}

let probed: { Host?: StreamClass; construct?: Construct; needsBYOB?: boolean } = {};

/** A class that is installed late is picked up. */
function probe(): typeof probed {
  const Host = globalScope.ReadableStream;
  if (!Host) return {};
  if (Host === probed.Host) return probed;
  const construct = [directly(Host), throughPage].find((way) => way && works(way));
  // A byte stream makes each chunk anew in its own realm, which under a test DOM does harm.
  const hasByteStreams = construct && Host.constructor === Uint8Array.constructor && works(construct, 'bytes');
  return (probed = { Host, construct, needsBYOB: construct !== throughPage && !hasByteStreams });
}

export function createByteStream(source: UnderlyingSource<ByteController>): ReadableStream<Bytes> {
  const { construct, needsBYOB } = probe();
  if (construct && needsBYOB) return iterable(withBYOB(construct, source));
  const { pull, cancel } = source;
  return iterable((construct ?? directly(fallbackStreamClass()))<Bytes>({ type: 'bytes', pull, cancel }));
}

/** A default stream that pulls only when it is read. */
export function createStream<Chunk>(
  source: UnderlyingSource<ReadableStreamDefaultController<Chunk>>,
): ReadableStream<Chunk> {
  return iterable((probe().construct ?? directly(fallbackStreamClass()))<Chunk>(source));
}
