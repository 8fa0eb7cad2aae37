import { openForeignStream } from '#foreign-stream';
import { createDOMException, messageOf } from '../platform/dom-exception.js';
import { readForeignBlobSync } from '../platform/foreign-blob-sync.js';
import { type ForeignBlob, readForeignBlob } from '../platform/foreign-blob.js';
import type { Source, SourceReader } from './source.js';

/** How much of the other blob is asked for at a time. */
const WINDOW = 2 ** 22;

function readFailure(error: unknown, prefix: string, advice = ''): DOMException {
  const { name = '', code } = Object(error) as { name?: string; code?: unknown };
  const kept = code === 'ENOENT' ? 'NotFoundError' : /^(NotFound|Security|InvalidState)Error$/.exec(name)?.[0];
  const cause = messageOf(error).replace(/\.$/, '');
  return createDOMException(`${prefix}: ${cause}.${kept ? '' : advice}`, kept ?? 'NotReadableError');
}

function checkLength(bytes: Uint8Array, expected: number): Uint8Array {
  if (bytes.length === expected) return bytes;
  throw new Error(
    `it gave ${bytes.length > expected ? 'more' : 'fewer'} bytes than the ${expected} that its size promises`,
  );
}

/** The bytes of another implementation's Blob, fetched when read. */
export class ForeignSource implements Source {
  constructor(
    readonly blob: ForeignBlob,
    readonly size: number,
  ) {}

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    try {
      target.set(checkLength(readForeignBlobSync(this.blob, start, this.openEnded(end)), end - start), offset);
    } catch (error) {
      const advice = ' Use FileReader, or copy it first: new Blob([await readAsArrayBuffer(blob)]).';
      throw readFailure(error, 'A Blob of another implementation could not be read synchronously', advice);
    }
  }

  open(start: number, end: number): SourceReader {
    let position = start;
    let window: Uint8Array | undefined;
    // Slices take over where the stream stops: they check the length, and their errors name the cause.
    let stream = end - start > WINDOW ? openForeignStream(this.blob, start, end - 1) : undefined;

    const lend = async (most: number): Promise<Uint8Array> => {
      window ??= stream && (await stream.next());
      if (!window) {
        stream = undefined;
        window = await this.readWindow(position, end);
      }
      const chunk = window.length > most ? window.subarray(0, most) : window;
      window = chunk === window ? undefined : window.subarray(most);
      position += chunk.length;
      return chunk;
    };
    return {
      lend,
      async read(target) {
        const chunk = await lend(target.length);
        target.set(chunk);
        return chunk.length;
      },
      close: () => stream?.cancel(),
    };
  }

  /** A slice that reaches the end asks for one byte more, which shows up a blob that is longer than it says. */
  private openEnded(end: number): number {
    return end === this.size ? end + 1 : end;
  }

  private async readWindow(start: number, limit: number): Promise<Uint8Array> {
    const { blob, size } = this;
    const end = Math.min(limit, start + WINDOW);
    try {
      if (end - start === size || typeof blob.slice !== 'function') {
        const bytes = checkLength(await readForeignBlob(blob, size), size);
        return limit - start === size ? bytes : bytes.subarray(start, limit);
      }
      return checkLength(await readForeignBlob(blob.slice(start, this.openEnded(end)), end - start), end - start);
    } catch (error) {
      throw readFailure(error, 'A Blob of another implementation could not be read');
    }
  }
}
