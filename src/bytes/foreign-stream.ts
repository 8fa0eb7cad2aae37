import type { ForeignBlob } from '../host/reading/foreign-blob.js';
import { isWrittenInJS } from '../host/classes.js';
import { attempt } from '../platform/runtime.js';

export interface ForeignStream {
  /** The next bytes, good until the next call. Undefined at the end, and after a failure. */
  next(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

/** Chromium collects a stream that only its pending read refers to, and that read then never settles. */
const reading = /* @__PURE__ */ new Set<object>();

/**
 * Reads a range of a browser's own blob through one small buffer. Asking for slices takes three times as long, since
 * each is a new request to another process and new memory to fill. Undefined where the host has no such stream.
 */
export function openForeignStream(blob: ForeignBlob, start: number, end: number): ForeignStream | undefined {
  const reader = attempt(() => {
    const range = (blob as Blob).slice(start, end);
    return isWrittenInJS(range.stream) ? undefined : range.stream().getReader({ mode: 'byob' });
  });
  let buffer = new ArrayBuffer(reader ? 2 ** 20 : 0);
  const ignore = (): undefined => undefined;
  return (
    reader && {
      async next() {
        reading.add(reader);
        const bytes = (await reader.read(new Uint8Array(buffer)).catch(ignore))?.value;
        reading.delete(reader);
        if (!bytes?.length) return undefined;
        buffer = bytes.buffer;
        return bytes;
      },
      cancel: () => void reader.cancel().catch(ignore),
    }
  );
}
