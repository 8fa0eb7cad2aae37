import { isRecognised, readOtherwise } from '#other-reads';
import { hasOwnMethod } from '../classes.js';
import { isCallable, member } from '../../platform/runtime.js';

/** A Blob of another implementation. Any of its methods may be missing. */
export interface ForeignBlob {
  readonly size: number;
  readonly type?: unknown;
  slice?(start?: number, end?: number, contentType?: string): ForeignBlob;
  arrayBuffer?(): Promise<unknown>;
  stream?(): unknown;
}

/** Whether an object presents itself as a Blob: by its tag, by its shape, or to its host's adapter. */
export function claimsToBeBlob(value: object): value is ForeignBlob {
  const tag = member(value, Symbol.toStringTag);
  if (tag === 'Blob' || tag === 'File') return true;
  if (!('size' in value && 'type' in value)) return false;
  const canRead = isCallable(member(value, 'arrayBuffer')) || isCallable(member(value, 'stream'));
  return canRead ? typeof value.size === 'number' : isRecognised(value);
}

/** All the bytes of `blob` or a promise of them, if it is honest. The caller checks their type and count. */
export function readForeignBlob(blob: ForeignBlob, expectedSize: number): unknown {
  return hasOwnMethod(blob, 'arrayBuffer') ? blob.arrayBuffer?.() : readOtherwise(blob, expectedSize);
}
