// Streams of the host's own class wherever it has one, because its Response and its pipes take no other.
import { fallbackStreamClass } from '#streams-library';
import { attempt, globalScope } from '../runtime.js';
import { withBYOB } from './byob.js';
import { iterable } from './iteration.js';
import type { ByteController, Bytes, UnderlyingSource } from './source.js';

type StreamClass = typeof ReadableStream;

let probed: { Host?: StreamClass; hasStreams?: boolean; hasByteStreams?: boolean } = {};

/** A class that is installed late is picked up. */
function probe(): typeof probed {
  const Host = globalScope.ReadableStream;
  if (Host === probed.Host) return probed;
  const hasByteStreams = !!attempt(() => Host && new Host({ type: 'bytes' }).getReader({ mode: 'byob' }));
  const hasStreams = hasByteStreams || !!attempt(() => Host && new Host().getReader());
  return (probed = { Host, hasStreams, hasByteStreams });
}

export function createByteStream(source: UnderlyingSource<ByteController>): ReadableStream<Bytes> {
  const { Host, hasStreams, hasByteStreams } = probe();
  if (!Host || !hasStreams) return new (fallbackStreamClass())({ type: 'bytes', ...source });
  // A byte stream makes each chunk anew in its own realm, which under a test DOM is not that of Uint8Array.
  const isOfThisRealm = Host instanceof Uint8Array.constructor;
  return hasByteStreams && isOfThisRealm ? iterable(new Host({ type: 'bytes', ...source })) : withBYOB(Host, source);
}

/** A default stream that pulls only when it is read. */
export function createStream<Chunk>(
  source: UnderlyingSource<ReadableStreamDefaultController<Chunk>>,
): ReadableStream<Chunk> {
  const { Host, hasStreams } = probe();
  return iterable(new (Host && hasStreams ? Host : fallbackStreamClass())<Chunk>(source, { highWaterMark: 0 }));
}
