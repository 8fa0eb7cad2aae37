import { toBytes } from './to-bytes.js';
import { type ForeignBlob, responseOf } from './ways.js';

export interface ForeignStream {
  /** The next bytes, good until the next call. Undefined at the end, and after a failure. */
  next(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

/** Chromium collects a stream that only its pending read refers to, and that read then never settles. */
const reading = /* @__PURE__ */ new Set<object>();

const ignore = (): undefined => undefined;

/**
 * Reads a browser's own blob through one small buffer. Asking for slices takes three times as long, since each is a new
 * request to another process and new memory to fill. It throws or gives nothing where the host has no such stream.
 */
export function openForeignStream(blob: ForeignBlob): ForeignStream | undefined {
  // Not the blob's stream(), which may be missing, or this package's.
  const stream = responseOf(blob)?.body;
  if (!stream) return undefined;
  let reader: ReadableStreamBYOBReader | ReadableStreamDefaultReader = stream.getReader({ mode: 'byob' });
  let buffer: ArrayBufferLike | undefined = new ArrayBuffer(2 ** 20);

  // An extension cannot pass its buffer to a page's stream, and takes the chunks as they come.
  const readWithoutBuffer = () => {
    buffer = undefined;
    reader.releaseLock();
    return (reader = stream.getReader()).read();
  };
  return {
    async next() {
      reading.add(stream);
      const read = reader.read((buffer && new Uint8Array(buffer)) as never).catch(readWithoutBuffer);
      const bytes = (await read.catch(ignore))?.value as Uint8Array | undefined;
      reading.delete(stream);
      buffer &&= bytes?.buffer;
      return bytes?.length ? toBytes(bytes) : undefined;
    },
    cancel: () => void reader.cancel().catch(ignore),
  };
}
