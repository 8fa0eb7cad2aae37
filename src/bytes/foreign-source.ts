import { inThisRealm, readForeignBlob, reasonFor } from '../host/reading/foreign-blob.js';
import { type ForeignStream, openForeignStream } from '../host/reading/foreign-stream.js';
import { toBytes } from '../host/reading/to-bytes.js';
import { type ForeignBlob, hostClassOf, isReadFailure } from '../host/reading/ways.js';
import { createDOMException, messageOf } from '../platform/dom-exception.js';
import { attempt, member } from '../platform/runtime.js';
import type { Source, SourceReader } from './source.js';

/** How much of the other blob is asked for at a time. */
export const WINDOW = 2 ** 22;

export const isNamed = (blob: ForeignBlob): blob is File => typeof member(blob, 'name') === 'string';

export function readFailure(blob: ForeignBlob, error: unknown, manner = '', advice = ''): DOMException {
  const hosts = isNamed(blob) ? `The file "${blob.name}"` : 'The Blob';
  const isGone = member(error, 'code') === 'ENOENT' || member(error, 'name') === 'NS_ERROR_FILE_NOT_FOUND';
  const reason = isGone ? 'NotFoundError' : isReadFailure(error) && error.name;
  const cause = `${messageOf(error).replace(/[. ]+$/, '') || reason}.${reason ? '' : advice}`;
  const subject = hostClassOf(blob) ? hosts : 'A Blob of another implementation';
  return createDOMException(`${subject} could not be read${manner}: ${cause}`, reason || 'NotReadableError');
}

const wrongSize = (how: string): Error => new Error(`it gave ${how} bytes than its size, so it may have changed`);

export function checked(data: unknown, expected: number): Uint8Array {
  const bytes = toBytes(data);
  if (bytes.length === expected) return bytes;
  throw wrongSize(bytes.length > expected ? 'more' : 'fewer');
}

/** A slice that reaches the end asks for one byte more, which shows up a blob that is longer than it says. */
export const openEnded = (end: number, size: number): number => (end === size ? end + 1 : end);

/** Undefined if all is wanted, or the blob cannot be sliced. */
function sliceOf(blob: ForeignBlob, size: number, start: number, end: number): ForeignBlob | undefined {
  return end - start < size ? blob.slice?.(start, openEnded(end, size)) : undefined;
}

/** The bytes from `start` to `end` in one request. From a blob that cannot be sliced, they go on to `limit`. */
export async function readForeignRange(source: ForeignSource, start: number, end: number, limit = end) {
  let blob = source.blob;
  try {
    blob = inThisRealm(blob);
    const slice = sliceOf(blob, source.size, start, end);
    const count = slice ? end - start : source.size;
    const bytes = checked(await readForeignBlob((blob = slice ?? blob), 0, count), count);
    return count > limit - start ? bytes.subarray(start, limit) : bytes;
  } catch (error) {
    throw readFailure(source.blob, await reasonFor(error, blob));
  }
}

/**
 * The bytes of a Blob that is not ours, fetched when read. A browser's file that is wanted whole is never read in
 * slices: Firefox gives what is on the disk now, and a slice would hide that the file has grown.
 * It has no `copy`, which a FileReader never calls, so that a bundle of that class alone can leave it out.
 */
export class ForeignSource implements Omit<Source, 'copy'> {
  constructor(
    readonly blob: ForeignBlob,
    readonly size: number,
  ) {}

  open(start: number, limit: number): SourceReader {
    const { blob, size } = this;
    const openStream = () => openForeignStream(sliceOf(inThisRealm(blob), size, start, limit) ?? blob);
    let stream = limit - start > WINDOW ? attempt(openStream) : undefined;
    let window: Uint8Array | undefined;

    const fromStream = async (from: ForeignStream): Promise<Uint8Array | undefined> => {
      const bytes = await from.next();
      // Slices take over where the stream stops short, because their errors name the cause.
      if (!bytes) return (stream = undefined);
      if (bytes.length < limit - start) return bytes;
      const last = bytes.slice();
      if (last.length > limit - start || (await from.next())) throw readFailure(blob, wrongSize('more'));
      return last;
    };

    return {
      read: async (target) => {
        window ??=
          (stream && (await fromStream(stream))) ??
          (await readForeignRange(this, start, Math.min(limit, start + WINDOW), limit));
        const chunk = window.subarray(0, target.length);
        window = chunk.length < window.length ? window.subarray(chunk.length) : undefined;
        start += chunk.length;
        target.set(chunk);
        return chunk.length;
      },
      close: () => stream?.cancel(),
    };
  }
}
