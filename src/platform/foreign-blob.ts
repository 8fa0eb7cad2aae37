import { hostValue, isOurs, knownScopes } from './host-classes.js';
import { attempt, globalScope, type Scope } from './runtime.js';
import { hasFakeTimers } from './tasks.js';

/** A Blob of another implementation. Any of its methods may be missing. */
export type ForeignBlob = Scope;

function hasOwnMethod(blob: ForeignBlob, name: string): boolean {
  // A method that `install()` added would come straight back here.
  return typeof blob[name] === 'function' && !isOurs(blob[name]);
}

/** Whether an object presents itself as a Blob, by its tag or by its shape. */
export function claimsToBeBlob(value: Scope): boolean {
  const tag = value[Symbol.toStringTag];
  if (tag === 'Blob' || tag === 'File') return true;
  return (
    'size' in value &&
    'type' in value &&
    (typeof value.arrayBuffer === 'function' || typeof value.stream === 'function') &&
    typeof value.size === 'number'
  );
}

/**
 * The last resort for a Blob of jsdom 27 or older, which has no method to read it by: its FileReader may be out of
 * reach, and stops under fake timers. Those releases are final, so the field cannot move.
 */
function oldJsdomBytes(blob: ForeignBlob): ArrayBufferView | undefined {
  return Object.getOwnPropertySymbols(blob)
    .map((key) => attempt(() => blob[key]._buffer))
    .find(ArrayBuffer.isView);
}

let isAskingReader = false;

function readerClasses(): Scope[] {
  // A wrapper such as zone.js's can hide that the global FileReader is ours.
  if (isAskingReader) return [];
  return [...knownScopes(), globalScope.window].map((scope) => hostValue(scope, 'FileReader')).filter(Boolean);
}

export function canReadForeignBlob(blob: ForeignBlob): boolean {
  if (hasOwnMethod(blob, 'arrayBuffer') || hasOwnMethod(blob, 'stream')) return true;
  return oldJsdomBytes(blob) !== undefined || readerClasses().length > 0;
}

/** Starts the first FileReader that takes `blob`. */
function readWithReader(blob: ForeignBlob): Promise<ArrayBuffer> | undefined {
  for (const Reader of readerClasses()) {
    isAskingReader = true;
    const reader = attempt(() => {
      const started = new Reader();
      started.readAsArrayBuffer(blob);
      return started;
    });
    isAskingReader = false;
    if (!reader) continue;
    return new Promise((resolve, reject) => {
      reader.onload = () => resolve(reader.result);
      reader.onerror = () => reject(reader.error);
    });
  }
  return undefined;
}

export function toBytes(data: Scope): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data) === '[object ArrayBuffer]') return new Uint8Array(data);
  throw new TypeError(`it gave a value of type ${typeof data} in place of bytes`);
}

async function readStream(stream: Scope, limit: number): Promise<Uint8Array> {
  const reader = stream.getReader?.();
  const iterator = reader
    ? { next: () => reader.read(), return: () => reader.cancel() }
    : stream[Symbol.asyncIterator]();
  const bytes = new Uint8Array(limit + 1);
  let length = 0;
  // One byte past the limit shows that there are too many, without waiting for an endless stream.
  while (length <= limit) {
    const { done, value } = await iterator.next();
    if (done) return bytes.subarray(0, length);
    const chunk = toBytes(value).subarray(0, bytes.length - length);
    bytes.set(chunk, length);
    length += chunk.length;
  }
  await iterator.return?.();
  return bytes;
}

/** All the bytes of `blob`, by the first way that it offers. The caller checks them against `expectedSize`. */
export async function readForeignBlob(blob: ForeignBlob, expectedSize: number): Promise<Uint8Array> {
  if (hasOwnMethod(blob, 'arrayBuffer')) return toBytes(await blob.arrayBuffer());
  if (hasOwnMethod(blob, 'stream')) return readStream(blob.stream(), expectedSize);
  const bytes = oldJsdomBytes(blob);
  const result = bytes && knownScopes().some(hasFakeTimers) ? bytes : (readWithReader(blob) ?? bytes);
  if (!result) throw new TypeError('it has no arrayBuffer() or stream() method, and no FileReader here accepts it');
  return toBytes(await result);
}
