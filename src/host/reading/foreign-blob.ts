// Knowing a foreign blob, and the ways to read all of it for a caller that can wait.
import { otherWays, readerClasses, readerFor } from '#other-reads';
import { attempt, isCallable, member } from '../../platform/runtime.js';
import { classStringOf, isWrittenInJS } from '../brands.js';
import { hasOwnMethod } from '../replaced.js';
import { firstThatWorks, type ForeignBlob, hostClassOf, isReadFailure, responseOf, type Way } from './ways.js';

export type { ForeignBlob };

/** Whether an object presents itself as a Blob: by its tag, its shape or its class string, or to its host's adapter. */
export function claimsToBeBlob(value: object): value is ForeignBlob {
  const tag = member(value, Symbol.toStringTag);
  if (tag === 'Blob' || tag === 'File') return true;
  if (!('size' in value && 'type' in value)) return false;
  if (isCallable(member(value, 'arrayBuffer')) || isCallable(member(value, 'stream'))) {
    return typeof value.size === 'number';
  }
  return /^(Blob|File)$/.test(classStringOf(value)) || !!readerFor(value);
}

/** The same bytes in a blob of this realm. Another frame's promises never settle once that frame is removed. */
export function inThisRealm(blob: ForeignBlob): ForeignBlob {
  const Host = !(blob instanceof Object) && hostClassOf(blob);
  return Host && !isWrittenInJS(Host) ? new Host([blob]) : blob;
}

let isAskingReader = false;

/** Starts the first FileReader that takes `blob`. */
function withReader(blob: ForeignBlob): Promise<unknown> | undefined {
  // A wrapper such as zone.js's can hide that the global FileReader is ours.
  for (const Reader of isAskingReader ? [] : readerClasses()) {
    isAskingReader = true;
    const reader = attempt(() => {
      const started = new (Reader as typeof FileReader)();
      started.readAsArrayBuffer(blob as Blob);
      return started;
    });
    isAskingReader = false;
    // A stub would never end. The oldest WebKit's own reader shows only later that it has begun.
    if (!reader || (reader.readyState !== 1 && isWrittenInJS(reader.readAsArrayBuffer))) continue;
    return new Promise((resolve, reject) => {
      reader.onloadend = () => (reader.error ? reject(reader.error) : resolve(reader.result));
    });
  }
  return undefined;
}

const withResponse: Way = (blob) => responseOf(blob)?.arrayBuffer();

/** All the bytes of `blob` or a promise of them, given 0 and its size. The caller checks their type and count. */
export const readForeignBlob = /* @__PURE__ */ firstThatWorks(
  [(blob) => hasOwnMethod(blob, 'arrayBuffer') && blob.arrayBuffer?.(), ...otherWays, withReader, withResponse],
  'it has no arrayBuffer(), and no FileReader or Response here takes it',
);

/** Only a FileReader is bound to say why a file cannot be read. Firefox's other ways give an AbortError. */
export function reasonFor(error: unknown, blob: ForeignBlob): unknown {
  const reading = !isReadFailure(error) && hostClassOf(blob) && withReader(blob);
  return reading ? reading.then(() => error, (reason: unknown) => reason) : error;
}
