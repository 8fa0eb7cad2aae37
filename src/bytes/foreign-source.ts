import { openForeignStream } from '#foreign-stream';
import { createDOMException, messageOf } from '../platform/dom-exception.js';
import { readForeignBlobSync } from '../host/reading/foreign-blob-sync.js';
import { type ForeignBlob, readForeignBlob } from '../host/reading/foreign-blob.js';
import { toBytes } from '../host/reading/to-bytes.js';
import type { Source, SourceReader } from './source.js';

/** How much of the other blob is asked for at a time. */
const WINDOW = 2 ** 22;

function readFailure(error: unknown, manner = '', advice = ''): DOMException {
  const { name = '', code } = Object(error) as { name?: string; code?: unknown };
  const kept = code === 'ENOENT' ? 'NotFoundError' : /^(NotFound|Security|InvalidState)Error$/.exec(name)?.[0];
  const cause = messageOf(error).replace(/\.$/, '');
  return createDOMException(
    `A Blob of another implementation could not be read${manner}: ${cause}.${kept ? '' : advice}`,
    kept ?? 'NotReadableError',
  );
}

function checked(data: unknown, expected: number): Uint8Array {
  const bytes = toBytes(data);
  if (bytes.length === expected) return bytes;
  throw new Error(
    `it gave ${bytes.length > expected ? 'more' : 'fewer'} bytes than the ${expected} that its size promises`,
  );
}

/** A slice that reaches the end asks for one byte more, which shows up a blob that is longer than it says. */
const openEnded = (end: number, size: number): number => (end === size ? end + 1 : end);

/** The bytes of another implementation's Blob, fetched when read. */
export class ForeignSource implements Source {
  constructor(
    readonly blob: ForeignBlob,
    readonly size: number,
  ) {}

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    try {
      target.set(checked(readForeignBlobSync(this.blob, start, openEnded(end, this.size)), end - start), offset);
    } catch (error) {
      const advice = ' Use FileReader, or copy it first: new Blob([await readAsArrayBuffer(blob)]).';
      throw readFailure(error, ' synchronously', advice);
    }
  }

  open(start: number, limit: number): SourceReader {
    const { blob, size } = this;
    let window: Uint8Array | undefined;
    // Slices take over where the stream stops: they check the length, and their errors name the cause.
    let stream = limit - start > WINDOW ? openForeignStream(blob, start, limit - 1) : undefined;

    const lend = async (most: number): Promise<Uint8Array> => {
      window ??= stream && (await stream.next());
      if (!window) {
        stream = undefined;
        const end = Math.min(limit, start + WINDOW);
        try {
          if (end - start === size || typeof blob.slice !== 'function') {
            window = checked(await readForeignBlob(blob, size), size);
            if (limit - start < size) window = window.subarray(start, limit);
          } else {
            window = checked(await readForeignBlob(blob.slice(start, openEnded(end, size)), end - start), end - start);
          }
        } catch (error) {
          throw readFailure(error);
        }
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
