import { createByteStream } from '../../platform/streams/create.js';
import { type Callable, member } from '../../platform/runtime.js';
import { type Handle, MORE } from './handle.js';

// Adds a check of ours to the reads of one of Node's own blobs.

/** Gives the reason why a blob must not be read, if there is one. */
export type Check = (blob: Blob) => Error | undefined;

export function defineMethod(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, configurable: true });
}

export function callInherited(object: object, key: PropertyKey, ...args: unknown[]): unknown {
  return (member(Object.getPrototypeOf(object), key) as Callable).apply(object, args);
}

const rejection = (error: Error): Promise<never> => Promise.reject(error);

const failedStream = (error: Error): object =>
  createByteStream({ pull: () => rejection(error), cancel: () => undefined });

/** What each of Node's reading methods gives for a failure. */
const failures = {
  stream: failedStream,
  textStream: failedStream,
  arrayBuffer: rejection,
  bytes: rejection,
  text: rejection,
};

/** `run` starts each read. Node 20 copies a new blob's properties to another object, so none may refer to `blob`. */
export function checkBeforeReads(blob: Blob, check: Check, run: (start: () => unknown) => unknown): void {
  for (const [key, fail] of Object.entries(failures)) {
    if (!(key in blob)) continue;
    defineMethod(blob, key, function (this: Blob, ...args: unknown[]): unknown {
      const error = check(this);
      return error ? fail(error) : run(() => callInherited(this, key, ...args));
    });
  }
}

const FAILED = -1;

/** Withholds the last bytes of a read during which a file changed, so that no receiver takes it for whole. */
export function checkBeforeEnd(handle: Handle, blob: Blob, check: Check): void {
  defineMethod(handle, 'getReader', () => {
    const reader = callInherited(handle, 'getReader') as object;
    let rest = blob.size;
    defineMethod(reader, 'pull', (receive: (status: number, buffer?: ArrayBuffer) => void) =>
      callInherited(reader, 'pull', (status: number, buffer?: ArrayBuffer) => {
        const isLast = !!buffer?.byteLength && (rest -= buffer.byteLength) === 0;
        if (!isLast || !check(blob)) return receive(status, buffer);
        // Reading a file to the end is what closes it.
        if (status === MORE) callInherited(reader, 'pull', () => undefined);
        receive(FAILED);
      }),
    );
    return reader;
  });
}
