import { adapters, firstAnswer } from '../adapters.js';
import type { ForeignBlob } from './foreign-blob.js';
import { hostValue } from '../classes.js';
import { globalScope, isCallable, member } from '../../platform/runtime.js';

/** The method by which one copy of this package asks another for `(start, end)` of a Blob. It returns a copy. */
export const copyBytes: unique symbol = /* @__PURE__ */ Symbol.for('file-api-polyfill.copyBytes');

/** The bytes of `blob` from `start` to `end`, at once. Throws where the host has no way. */
export function readForeignBlobSync(blob: ForeignBlob, start: number, end: number): unknown {
  const copy = member(blob, copyBytes);
  if (isCallable(copy)) return copy.call(blob, start, end);

  const HostReader = hostValue(globalScope, 'FileReaderSync');
  const bytes = HostReader
    ? (new HostReader() as { readAsArrayBuffer(blob: unknown): unknown }).readAsArrayBuffer(blob.slice?.(start, end))
    : firstAnswer(adapters, (adapter) => adapter.readSync?.(blob, start, end));
  if (!bytes) throw new Error('its implementation gives out bytes only asynchronously here');
  return bytes;
}
