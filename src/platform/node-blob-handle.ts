import type { Scope } from './runtime.js';

const END = 0;
const MORE = 1;

/**
 * Reads one of Node's blobs through its internal handle, which answers at once for bytes in memory.
 * No public API tells whether a slice or composite holds a file from `fs.openAsBlob`, and sending one that does to
 * a worker aborts the process. Undefined where there is no such handle, as in Bun and Deno.
 */
export function readThroughHandle(blob: Scope, start: number, end: number): Uint8Array | undefined {
  const part = blob.slice(start, end);
  const key = Object.getOwnPropertySymbols(part).find((symbol) => symbol.description === 'kHandle');
  const reader = key && part[key].getReader?.();
  if (!reader?.pull) return undefined;

  const bytes = new Uint8Array(part.size);
  let length = 0;
  let isAbandoned = false;
  let status: number | undefined;
  const receive = (given: number, buffer?: ArrayBuffer): void => {
    status = given;
    // Reading a file to the end is what closes it.
    if (isAbandoned) {
      if (status === MORE) reader.pull(receive);
    } else if (buffer) {
      bytes.set(new Uint8Array(buffer), length);
      length += buffer.byteLength;
    }
  };
  do {
    status = undefined;
    reader.pull(receive);
  } while (status === MORE);
  isAbandoned = true;

  if (status !== END)
    throw new Error('Node reads a blob from fs.openAsBlob only asynchronously, unlike one from openFileSync');
  return bytes.subarray(0, length);
}
