import { type ForeignBlob, toBytes } from './foreign-blob.js';
import { hostValue, isBlobOf, runtimeClasses } from './host-classes.js';
import { readThroughHandle } from './node-blob-handle.js';
import { readInWorker } from './node-blob-worker.js';
import { hasBuiltins } from './node-builtins.js';
import { globalScope } from './runtime.js';

/** The method by which one copy of this package asks another for `(start, end)` of a Blob. It returns a copy. */
export const copyBytes: unique symbol = Symbol.for('file-api-polyfill.copyBytes');

/** The bytes of `blob` from `start` to `end`, at once. Throws where the host has no way. */
export function readForeignBlobSync(blob: ForeignBlob, start: number, end: number): Uint8Array {
  if (typeof blob[copyBytes] === 'function') return toBytes(blob[copyBytes](start, end));

  const HostReader = hostValue(globalScope, 'FileReaderSync');
  if (HostReader) return toBytes(new HostReader().readAsArrayBuffer(blob.slice(start, end)));

  const runtime = hasBuiltins && runtimeClasses();
  if (runtime && isBlobOf(runtime.Blob, blob)) {
    return readThroughHandle(blob, start, end) ?? toBytes(readInWorker(blob, start, end));
  }

  throw new Error('its implementation gives out bytes only asynchronously here');
}
