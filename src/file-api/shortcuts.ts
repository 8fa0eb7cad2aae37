// Quicker ways to the results that `packaging.ts` gives. Each function gives undefined where its way does not apply.
import { utf8DecodeWithoutBOM } from '#codecs';
import { type ByteSequence, Kind, Range, textOf, viewOf } from '../bytes/byte-sequence.js';
import { ForeignSource, readForeignRange, WINDOW } from '../bytes/foreign-source.js';
import type { Decoder } from '../encoding/decoder.js';
import { givesNewBuffers } from '../host/reading/other-reads.js';
import { BufferPackaging, ONE_STEP, Packaging, PROGRESS_INTERVAL_MS } from './packaging.js';

/** About as much as a host copies from its own memory in one progress interval. */
const ONE_REQUEST = 2 ** 26;

/** Both of UTF-16's byte order marks begin at 0xFE or above. */
export const beginsAsUTF8 = (view: Uint8Array | undefined): boolean => (view?.[0] ?? 0xfe) < 0xfe;

export const withoutBOM = (text: string): string => (text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);

function isPlainText(bytes: ByteSequence): boolean {
  if (bytes.kind === Kind.text) return bytes.height === 0 || bytes.size <= ONE_STEP;
  return bytes.size <= ONE_STEP && beginsAsUTF8(viewOf(bytes));
}

/** UTF-8 in memory that needs no chunks. Strings that went in as parts come out without ever having been bytes. */
export function plainText(bytes: ByteSequence): string | undefined {
  if (!isPlainText(bytes)) return undefined;
  return withoutBOM(bytes.kind === Kind.text ? textOf(bytes) : utf8DecodeWithoutBOM(viewOf(bytes) as Uint8Array));
}

export function foreignSourceOf(bytes: ByteSequence): ForeignSource | undefined {
  return bytes instanceof Range && bytes.source instanceof ForeignSource ? bytes.source : undefined;
}

export function readForeign(bytes: ByteSequence, count = bytes.size): Promise<Uint8Array> {
  const { source, start } = bytes as Range;
  return readForeignRange(source as unknown as ForeignSource, start, start + count);
}

class PlainTextPackaging extends Packaging<string> {
  result = '';

  readChunk(): undefined {
    this.result = plainText(this.bytes) as string;
    this.reader.skipAll();
  }
}

type QuickUTF8 = (bytes: ByteSequence, createDecoder: () => Decoder) => Packaging<string> | undefined;

export const quickUTF8Packaging: QuickUTF8 = (bytes) =>
  isPlainText(bytes) ? new PlainTextPackaging(bytes) : undefined;

/**
 * Chunks cost a second copy of every byte. So this reads one byte, which starts the read, and if no progress is due
 * by then, it asks the host for everything and keeps that buffer as the result.
 */
class HostBufferPackaging extends BufferPackaging {
  private progressTime: number | undefined;

  override readChunk(isSync?: boolean): Promise<unknown> | undefined {
    if (isSync || this.output || Date.now() >= (this.progressTime ?? Infinity)) return super.readChunk(isSync);
    if (this.progressTime === undefined) {
      this.progressTime = Date.now() + PROGRESS_INTERVAL_MS;
      return readForeign(this.bytes, 1);
    }
    return readForeign(this.bytes).then((bytes) => {
      this.output = bytes as Uint8Array<ArrayBuffer>;
      this.reader.skipAll();
    });
  }
}

export function quickBufferPackaging(bytes: ByteSequence): Packaging<ArrayBuffer> | undefined {
  const source = bytes.size > WINDOW && bytes.size <= ONE_REQUEST && foreignSourceOf(bytes);
  // A file may lie on a slow disk, and one request would show no progress.
  const isQuick = source && !('name' in source.blob) && givesNewBuffers(source.blob);
  return isQuick ? new HostBufferPackaging(bytes) : undefined;
}
