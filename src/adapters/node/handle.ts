import { builtin } from '../../platform/node-builtins.js';
import { member, once } from '../../platform/runtime.js';

// Node keeps a Blob's state in properties with private symbols for keys, and knows a Blob by its having a handle.

export interface Handle {
  getReader?(): { pull(receive: (status: number, buffer?: ArrayBuffer) => void): void };
}

export type InternalKeys = Record<'handle' | 'length' | 'clone', symbol>;

/** Undefined in Bun and Deno, which have Node's modules but blobs of their own. */
export const internalKeys = once((): InternalKeys | undefined => {
  const NodeBlob = builtin('buffer')?.Blob;
  const keys = NodeBlob ? [new NodeBlob([]), NodeBlob.prototype].flatMap(Object.getOwnPropertySymbols) : [];
  const find = (name: string): symbol | undefined => keys.find((key) => key.description === name);
  const [handle, length, clone] = ['kHandle', 'kLength', 'messaging_clone_symbol'].map(find);
  return handle && length && clone && { handle, length, clone };
});

const END = 0;
export const MORE = 1;

/**
 * Reads one of Node's blobs through its internal handle, which answers at once for bytes in memory.
 * No public API tells whether a slice or composite holds a file from `fs.openAsBlob`, and sending one that does to
 * a worker aborts the process.
 */
export function readThroughHandle(blob: Blob, start: number, end: number): Uint8Array<ArrayBuffer> | undefined {
  const keys = internalKeys();
  if (!keys) return undefined;
  const part = blob.slice(start, end);
  const reader = (member(part, keys.handle) as Handle | undefined)?.getReader?.();
  if (!reader) return undefined;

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

  if (status !== END) {
    throw new Error(
      'Node reads a file on disk only asynchronously, in a blob from fs.openAsBlob or from its own constructors. ' +
        "Use openFileSync, and this package's constructors",
    );
  }
  return bytes.subarray(0, length);
}
