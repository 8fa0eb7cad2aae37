import { type ByteSequence, Kind } from '../bytes/byte-sequence.js';
import { SequenceReader } from '../bytes/sequence-reader.js';
import { allocate } from '../platform/memory.js';
import { createByteStream, createStream } from '../platform/streams/create.js';
import type { ByteController, Bytes, UnderlyingSource } from '../platform/streams/source.js';
import { nextTask } from '../platform/tasks.js';
import { sniffing } from './decode.js';

const CHUNK = 2 ** 19;

/**
 * Past this many bytes, the event loop gets a turn for each chunk's worth. Reads from memory settle in promise jobs,
 * and V8 frees spent chunks in tasks, so a long stream would otherwise starve both the page and the collector.
 */
const SHORT_STREAM = 2 ** 24;

/** For a short stream from memory, where passing on a small chunk costs half as much as copying it. */
const LARGE_CHUNK = 2 ** 21;

/** The two callbacks of a stream over `bytes`. */
function underlyingSource<Controller extends object>(
  bytes: ByteSequence,
  /** Passes on a chunk, which may be empty, and says whether the consumer got anything. */
  deliver: (controller: Controller, chunk: Bytes, isLast: boolean) => boolean,
): UnderlyingSource<Controller> {
  const { size } = bytes;
  const most = size > SHORT_STREAM || bytes.kind === Kind.external ? CHUNK : LARGE_CHUNK;
  const reader = new SequenceReader(bytes);
  let isCancelled = false;
  let yieldAt = SHORT_STREAM;
  const cancel = (): void => {
    isCancelled = true;
    reader.cancel();
  };

  const pull = async (controller: Controller): Promise<void> => {
    try {
      for (;;) {
        if (reader.position >= yieldAt) {
          yieldAt = reader.position + CHUNK;
          await nextTask();
          if (isCancelled) return;
        }
        const wanted = (controller as ByteController).byobRequest?.view?.byteLength ?? most;
        const room = allocate(Math.min(size - reader.position, wanted, most));
        const pending = reader.read(room);
        const length = typeof pending === 'number' ? pending : await pending;
        const chunk = length < room.length ? room.slice(0, length) : room;
        if (isCancelled || deliver(controller, chunk, reader.isDone) || reader.isDone) return;
      }
    } catch (error) {
      cancel();
      throw error;
    }
  };
  return { pull, cancel };
}

/** https://w3c.github.io/FileAPI/#blob-get-stream. It reads only what the consumer asks for. */
export function getStream(bytes: ByteSequence): ReadableStream<Bytes> {
  const source = underlyingSource<ByteController>(bytes, (controller, chunk, isLast) => {
    const hasBytes = chunk.length > 0;
    // A response to a BYOB request would strand the bytes if its reader has been released meanwhile.
    if (hasBytes) controller.enqueue(chunk);
    // With bytes still queued, closing waits for the next pull, or a read with a larger `min` would fail.
    // That pull closes in any case, as a host may count what the other branch of a tee has yet to read.
    if (isLast && (!hasBytes || controller.desiredSize === 0)) {
      controller.close();
      controller.byobRequest?.respond(0);
    }
    return hasBytes;
  });
  return createByteStream(source);
}

/** The same bytes, decoded as UTF-8. */
export function getTextStream(bytes: ByteSequence): ReadableStream<string> {
  const decode = sniffing(() => 'utf-8');
  const source = underlyingSource<ReadableStreamDefaultController<string>>(bytes, (controller, chunk, isLast) => {
    const text = decode(chunk, isLast);
    if (text !== '') controller.enqueue(text);
    if (isLast) controller.close();
    return text !== '';
  });
  return createStream(source);
}
