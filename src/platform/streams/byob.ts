// A byte stream's behaviour on a host's default stream, which is the only kind that Response and the pipes take there.
// Its BYOB reader loses and repeats no byte, but departs from the Streams Standard:
// - It is no ReadableStreamBYOBReader, and that constructor refuses the stream.
// - A read never settles within the call, so releaseLock() straight after read() rejects it even if bytes are waiting.
// - Its reads do not mark the stream as disturbed. Once it is released, a Response takes the rest of the bytes.
// - The view's buffer is detached only where the engine has ArrayBuffer#transfer.
import { globalScope, member } from '../runtime.js';
import { iterable } from './iteration.js';
import { addMethods, takingTurns } from './methods.js';
import type { ByteController, Bytes, Construct, UnderlyingSource } from './source.js';

type Reader = ReadableStreamDefaultReader<Bytes>;
type ViewClass = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => ArrayBufferView;

/** What a source has given and no reader has had yet. Both kinds of reader draw on it, so no byte falls between. */
class ByteQueue implements ByteController {
  readonly desiredSize = 0;
  chunks: Bytes[] = [];
  isClosed = false;
  private pulling: Promise<void> | undefined;

  constructor(private readonly source: UnderlyingSource<ByteController>) {}

  get size(): number {
    return this.chunks.reduce((size, chunk) => size + chunk.length, 0);
  }

  enqueue(chunk: Bytes): void {
    this.chunks.push(chunk);
  }

  close(): void {
    this.isClosed = true;
  }

  pull(): Promise<void> {
    return (this.pulling ??= this.source.pull(this).then(() => (this.pulling = undefined)));
  }

  moveInto(target: Uint8Array): void {
    for (let offset = 0; offset < target.length; ) {
      const chunk = this.chunks.shift() as Bytes;
      const part = chunk.subarray(0, target.length - offset);
      if (part.length < chunk.length) this.chunks.unshift(chunk.subarray(part.length));
      target.set(part, offset);
      offset += part.length;
    }
  }
}

/** A source of copies of what `branch` gives: the branches of a byte stream share no memory. */
function copiesOf(branch: ReadableStream<Bytes>): UnderlyingSource<ByteController> {
  const reader = branch.getReader();
  return {
    pull: (queue) => reader.read().then(({ value }) => (value ? queue.enqueue(value.slice()) : queue.close())),
    cancel: (reason) => reader.cancel(reason),
  };
}

/** A default stream of the host's that also gives out BYOB readers. */
export function withBYOB(construct: Construct, source: UnderlyingSource<ByteController>): ReadableStream<Bytes> {
  const queue = new ByteQueue(source);
  let controller: ReadableStreamDefaultController<Bytes>;
  let isOver = false;
  let isCancelled = false;
  /** The host's reader that holds the lock for a BYOB reader. */
  let lock: Reader | undefined;
  /** The chunk in the host's queue, which a reader asked for and then left. */
  let unclaimed: Bytes | undefined;

  const end = (): void => {
    isOver = queue.isClosed = true;
    queue.chunks = [];
    unclaimed = undefined;
  };
  const fail = (error: unknown): void => {
    if (!isOver) controller.error(error);
    end();
  };
  const closeIfDrained = (): void => {
    if (isOver || !queue.isClosed || queue.chunks.length > 0 || controller.desiredSize !== 0) return;
    end();
    controller.close();
  };

  const stream = construct<Bytes>({
    start: (given: typeof controller) => void (controller = given),
    async pull() {
      if (queue.chunks.length === 0 && !queue.isClosed) await queue.pull().catch(fail);
      if (isOver || lock) return;
      const chunk = queue.chunks.shift();
      if (chunk) controller.enqueue(chunk);
      unclaimed = controller.desiredSize === 0 ? undefined : chunk;
      closeIfDrained();
    },
    cancel(reason: unknown) {
      isCancelled = true;
      end();
      return source.cancel(reason);
    },
  });
  const { getReader, tee } = stream;

  /** https://streams.spec.whatwg.org/#byob-reader-class */
  function byobReader(reader: Reader): object {
    const inTurn = takingTurns();
    lock = reader;
    if (unclaimed && controller.desiredSize !== 0) {
      void reader.read();
      queue.chunks.unshift(unclaimed);
    }

    async function read(view: ArrayBufferView, options?: { min?: number }): Promise<unknown> {
      if (!ArrayBuffer.isView(view) || view.byteLength === 0) throw new TypeError('read() needs a view with room.');
      const { byteOffset, byteLength } = view;
      const unit = (member(view, 'BYTES_PER_ELEMENT') as number | undefined) ?? 1;
      const least = Math.trunc(options?.min ?? 1) * unit;
      if (!(least > 0)) throw new TypeError('min must be 1 or more.');
      if (least > byteLength) throw new RangeError("min must not exceed the view's length.");
      // `closed` rejects once the reader is released or the stream has failed. Such a read leaves the view whole.
      if (lock !== reader || controller.desiredSize === null) await reader.closed;
      const wasOver = isOver;
      const View = globalScope[member(view, Symbol.toStringTag) as string] as ViewClass;
      const buffer = (view.buffer as Partial<ArrayBuffer>).transfer?.() ?? view.buffer;

      return inTurn(async () => {
        while (lock === reader && !queue.isClosed && queue.size < least) {
          await Promise.race([queue.pull().catch(fail), reader.closed]);
        }
        const size = Math.min(queue.size, byteLength);
        if (lock === reader && size < least && size % unit > 0) fail(new TypeError('The bytes end within an element.'));
        if (lock !== reader || isOver) await reader.closed;
        if (isCancelled && !wasOver) return { done: true, value: undefined };
        const length = isOver ? 0 : Math.floor(size / unit);
        queue.moveInto(new Uint8Array(buffer, byteOffset, length * unit));
        closeIfDrained();
        return { done: length * unit < least, value: new View(buffer, byteOffset, length) };
      });
    }

    return {
      get closed() {
        return reader.closed;
      },
      read,
      cancel: (reason?: unknown) => reader.cancel(reason),
      releaseLock() {
        reader.releaseLock();
        if (lock === reader) lock = undefined;
      },
    };
  }

  addMethods(stream, {
    getReader(options?: ReadableStreamGetReaderOptions) {
      const isBYOB = options?.mode === 'byob';
      const reader = getReader.call(stream, isBYOB ? undefined : options);
      return isBYOB ? byobReader(reader as Reader) : reader;
    },
    tee: () => tee.call(stream).map((branch) => iterable(withBYOB(construct, copiesOf(branch)))),
  });
  return stream;
}
