import type { ByteSequence } from '../bytes/byte-sequence.js';
import { SequenceReader } from '../bytes/sequence-reader.js';
import { allocate } from '../platform/memory.js';
import { readableStreamClass } from '../platform/streams.js';
import { nextTask } from '../platform/tasks.js';
import { sniffing } from './decode.js';

const CHUNK = 2 ** 19;

/**
 * Past this many bytes, the event loop gets a turn for each chunk's worth. Reads from memory settle in promise jobs,
 * and V8 frees spent chunks in tasks, so a long stream would otherwise starve both the page and the collector.
 */
const SHORT_STREAM = 2 ** 24;

/** The two callbacks of a stream over `bytes`. */
function underlyingSource<Controller>(
  bytes: ByteSequence,
  roomFor: (controller: Controller, length: number) => Uint8Array,
  /** Passes on the `length` bytes read into `room`, and says whether the consumer got anything. */
  deliver: (controller: Controller, room: Uint8Array, length: number, isLast: boolean) => boolean,
): { pull(controller: Controller): Promise<void>; cancel(): void } {
  const { size } = bytes;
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
        const room = roomFor(controller, Math.min(size - reader.position, CHUNK));
        const pending = reader.read(room);
        const length = typeof pending === 'number' ? pending : await pending;
        if (isCancelled || deliver(controller, room, length, reader.isDone) || reader.isDone) return;
      }
    } catch (error) {
      cancel();
      throw error;
    }
  };
  return { pull, cancel };
}

/** https://w3c.github.io/FileAPI/#blob-get-stream. It reads only what the consumer asks for. */
export function getStream(bytes: ByteSequence): ReadableStream<Uint8Array<ArrayBuffer>> {
  let request: ReadableStreamBYOBRequest | null | undefined;
  const source = underlyingSource<ReadableByteStreamController>(
    bytes,
    (controller, length) => {
      request = controller.byobRequest;
      const view = request?.view;
      return view ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength) : allocate(length);
    },
    (controller, room, length, isLast) => {
      if (length > 0) {
        if (request) request.respond(length);
        else controller.enqueue((length < room.length ? room.slice(0, length) : room) as Uint8Array<ArrayBuffer>);
      }
      if (isLast) {
        controller.close();
        controller.byobRequest?.respond(0);
      }
      return length > 0;
    },
  );
  return new (readableStreamClass())({ type: 'bytes', ...source });
}

/** The same bytes, decoded as UTF-8. */
export function getTextStream(bytes: ByteSequence): ReadableStream<string> {
  const decode = sniffing(() => 'utf-8');
  const source = underlyingSource<ReadableStreamDefaultController<string>>(
    bytes,
    (_controller, length) => allocate(length),
    (controller, room, length, isLast) => {
      const text = decode(room.subarray(0, length), isLast);
      if (text !== '') controller.enqueue(text);
      if (isLast) controller.close();
      return text !== '';
    },
  );
  return new (readableStreamClass())(source, { highWaterMark: 0 });
}
