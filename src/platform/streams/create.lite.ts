// The host's streams as they come: with BYOB reads and iteration only if it has them, like its own Blob's.
import { lacking } from '../lacking.js';
import { attempt } from '../runtime.js';
import type * as Full from './create.js';

export const createStream: typeof Full.createStream = (source) => {
  const stream = attempt(() => new ReadableStream(source, { highWaterMark: 0 }));
  if (!stream) throw lacking('ReadableStream');
  return stream;
};

export const createByteStream: typeof Full.createByteStream = (source) =>
  attempt(() => new ReadableStream({ type: 'bytes', pull: source.pull, cancel: source.cancel })) ??
  createStream(source);
