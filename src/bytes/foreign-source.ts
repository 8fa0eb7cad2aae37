import { readForeignBlobSync } from '../host/reading/foreign-blob-sync.js';
import { inThisRealm, readForeignBlob, throwReason } from '../host/reading/foreign-blob.js';
import { openForeignStream } from '../host/reading/foreign-stream.js';
import { toBytes } from '../host/reading/to-bytes.js';
import { type ForeignBlob, hostClassOf, isReadFailure } from '../host/reading/ways.js';
import { createDOMException, messageOf } from '../platform/dom-exception.js';
import { attempt, member } from '../platform/runtime.js';
import type { Source, SourceReader } from './source.js';

/** How much of the other blob is asked for at a time. */
const WINDOW = 2 ** 22;

const isNamed = (blob: ForeignBlob): blob is File => typeof member(blob, 'name') === 'string';

function readFailure(blob: ForeignBlob, error: unknown, manner = '', advice = ''): DOMException {
  const hosts = isNamed(blob) ? `The file "${blob.name}"` : 'The Blob';
  const reason = member(error, 'code') === 'ENOENT' ? 'NotFoundError' : isReadFailure(error) && error.name;
  const cause = `${messageOf(error).replace(/\.$/, '')}.${reason ? '' : advice}`;
  const message = `${hostClassOf(blob) ? hosts : 'A Blob of another implementation'} could not be read${manner}: ${cause}`;
  return createDOMException(message, reason || 'NotReadableError');
}

function checked(data: unknown, expected: number): Uint8Array {
  const bytes = toBytes(data);
  if (bytes.length === expected) return bytes;
  throw new Error(`it gave ${bytes.length > expected ? 'more' : 'fewer'} bytes than its size, so it may have changed`);
}

/** A slice that reaches the end asks for one byte more, which shows up a blob that is longer than it says. */
const openEnded = (end: number, size: number): number => (end === size ? end + 1 : end);

/**
 * The bytes of a Blob that is not ours, fetched when read. A browser's file that is wanted whole is never read in
 * slices: Firefox gives what is on the disk now, and a slice would hide that the file has grown.
 */
export class ForeignSource implements Source {
  constructor(
    readonly blob: ForeignBlob,
    readonly size: number,
  ) {}

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    target.set(this.readSync(start, end), offset);
  }

  load(size: number): Uint8Array | undefined {
    return size === this.size && isNamed(this.blob) && hostClassOf(this.blob) ? this.readSync(0, size) : undefined;
  }

  private readSync(start: number, end: number): Uint8Array {
    try {
      return checked(readForeignBlobSync(this.blob, start, openEnded(end, this.size)), end - start);
    } catch (error) {
      const advice = ' Use FileReader, or copy it first: new Blob([await readAsArrayBuffer(blob)]).';
      throw readFailure(this.blob, error, ' synchronously', advice);
    }
  }

  open(start: number, limit: number): SourceReader {
    const { size } = this;
    const blob = inThisRealm(this.blob);
    const upTo = (end: number): ForeignBlob => (end - start < size && blob.slice?.(start, openEnded(end, size))) || blob;
    let stream = limit - start > WINDOW ? attempt(() => openForeignStream(upTo(limit))) : undefined;
    let window: Uint8Array | undefined;

    const fromStream = async (): Promise<Uint8Array | undefined> => {
      let bytes = await stream?.next();
      // Slices take over where the stream stops short, because their errors name the cause.
      if (!bytes) return (stream = undefined);
      if (bytes.length < limit - start) return bytes;
      bytes = checked(bytes, limit - start).slice();
      checked((await stream?.next()) ?? new Uint8Array(0), 0);
      return bytes;
    };
    const fromSlice = async (): Promise<Uint8Array> => {
      const end = Math.min(limit, start + WINDOW);
      const piece = upTo(end);
      const count = piece === blob ? size : end - start;
      let data;
      try {
        data = await readForeignBlob(piece, 0, count);
      } catch (error) {
        await throwReason(error, piece);
      }
      const bytes = checked(data, count);
      return count > limit - start ? bytes.subarray(start, limit) : bytes;
    };

    const lend = async (most: number): Promise<Uint8Array> => {
      try {
        window ??= (stream && (await fromStream())) ?? (await fromSlice());
      } catch (error) {
        throw readFailure(this.blob, error);
      }
      const chunk = window.length > most ? window.subarray(0, most) : window;
      window = chunk === window ? undefined : window.subarray(most);
      start += chunk.length;
      return chunk;
    };
    return {
      lend,
      read: (target) =>
        lend(target.length).then((chunk) => {
          target.set(chunk);
          return chunk.length;
        }),
      close: () => stream?.cancel(),
    };
  }
}
