// The ways to read a foreign blob at once.
import { otherSyncWays } from '#other-reads';
import { attempt, globalScope, isCallable, member } from '../../platform/runtime.js';
import { hostValue } from '../replaced.js';
import { firstThatWorks, type ForeignBlob, hostClassOf, type Way } from './ways.js';

/** The method by which one copy of this package asks another for `(start, end)` of a Blob. It returns a copy. */
export const copyBytes: unique symbol = /* @__PURE__ */ Symbol.for('file-api-polyfill.copyBytes');

const fromAnotherCopy: Way = (blob, start, end) => {
  const copy = member(blob, copyBytes);
  return isCallable(copy) && copy.call(blob, start, end);
};

const rangeOf = (blob: ForeignBlob, start: number, end: number): Blob =>
  (start === 0 && end >= blob.size ? blob : blob.slice?.(start, end)) as Blob;

interface SyncReader {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

const withReader: Way = (blob, start, end) => {
  const Reader = hostValue(globalScope, 'FileReaderSync');
  const reader = Reader && (attempt(() => new Reader()) as SyncReader | undefined);
  const Host = hostClassOf(blob);
  const range = rangeOf(blob, start, end);
  if (!reader || !Host || !('name' in range)) return reader?.readAsArrayBuffer(range);
  // Firefox's reader stops at the size that a file once had. If it has grown, other bytes come in place of this mark.
  const mark = Math.random();
  const buffer = reader.readAsArrayBuffer(new Host([range, new Float64Array([mark])]));
  return new Float64Array(buffer.slice(-8))[0] === mark ? new Uint8Array(buffer, 0, blob.size) : buffer;
};

/** A worker may wait for a request to a blob URL, even with its readers switched off, as in Safari's Lockdown Mode. */
const withRequest: Way = (blob, start, end) => {
  if (!('importScripts' in globalScope && globalScope.XMLHttpRequest && hostClassOf(blob))) return undefined;
  const url = URL.createObjectURL(rangeOf(blob, start, end));
  try {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    request.responseType = 'arraybuffer';
    request.send();
    if (request.status !== 200) throw new Error(`a request for its URL was answered with ${request.status}`);
    return request.response;
  } finally {
    URL.revokeObjectURL(url);
  }
};

/** The bytes of `blob` from `start` to `end`, at once. Throws where the host has no way. */
export const readForeignBlobSync = /* @__PURE__ */ firstThatWorks(
  [fromAnotherCopy, withReader, ...otherSyncWays, withRequest],
  'its bytes come only asynchronously here',
);
