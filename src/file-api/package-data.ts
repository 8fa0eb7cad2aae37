import { isomorphicDecode, utf8DecodeWithoutBOM } from '#codecs';
import { type ByteSequence, Kind, textOf, viewOf } from '../bytes/byte-sequence.js';
import { tooLarge } from '../bytes/failure.js';
import { allocateResult, readAllSync, SequenceReader } from '../bytes/sequence-reader.js';
import { createBase64Encoder } from '../encoding/base64.js';
import type { Decoder } from '../encoding/decoder.js';
import { bytesPerCodeUnit } from '../encoding/encodings.js';
import { allocate, canHoldString } from '../platform/memory.js';
import { determineEncoding, sniffing } from './decode.js';

export type Format = 'DataURL' | 'Text' | 'ArrayBuffer' | 'BinaryString';

/** Up to this size a read asks for everything in one step, so that its string is not joined from pieces. */
const ONE_STEP = 2 ** 24;

/** A longer read's step: a few milliseconds' work, and a multiple of three so that base64 carries nothing over. */
const STEP = 3 * 2 ** 20;

/**
 * https://w3c.github.io/FileAPI/#blob-package-data
 * The standard gathers all the bytes and then packages them. This packages each chunk as it is read, to the same
 * result, so that a long read never blocks for long and never holds its input and its output at once.
 */
export abstract class Packaging<Result> {
  readonly reader: SequenceReader;

  constructor(protected readonly bytes: ByteSequence) {
    this.reader = new SequenceReader(bytes);
  }

  /** Complete once the reader is done. */
  abstract readonly result: Result;

  /** Reads and packages one chunk. It returns a promise only if the source makes it wait. */
  abstract readChunk(isSync?: boolean): Promise<unknown> | undefined;

  protected get chunkLength(): number {
    const { size } = this.bytes;
    return Math.min(size - this.reader.position, size > ONE_STEP ? STEP : size);
  }
}

/** Reads to the end, blocking if a source must. */
export function finishSync<Result>(packaging: Packaging<Result>): Result {
  while (!packaging.reader.isDone) void packaging.readChunk(true);
  return packaging.result;
}

export async function finish<Result>(packaging: Packaging<Result>): Promise<Result> {
  try {
    while (!packaging.reader.isDone) await packaging.readChunk();
    return packaging.result;
  } finally {
    packaging.reader.cancel();
  }
}

class BufferPackaging extends Packaging<ArrayBuffer> {
  private readonly output = allocateResult(this.bytes.size);
  readonly result = this.output.buffer;

  readChunk(isSync?: boolean): Promise<unknown> | undefined {
    const { reader, output, chunkLength } = this;
    const target =
      chunkLength === output.length ? output : output.subarray(reader.position, reader.position + chunkLength);
    const length = isSync ? reader.readSync(target) : reader.read(target);
    return typeof length === 'number' ? undefined : length;
  }
}

class StringPackaging extends Packaging<string> {
  private scratch: Uint8Array | undefined;

  constructor(
    bytes: ByteSequence,
    private readonly decode: Decoder,
    public result = '',
  ) {
    super(bytes);
  }

  readChunk(isSync?: boolean): Promise<unknown> | undefined {
    const { reader, chunkLength } = this;
    const borrowed = reader.borrow(chunkLength);
    if (borrowed) return this.append(borrowed);
    const promised = !isSync && reader.borrowLater(chunkLength);
    if (promised) return promised.then((chunk) => this.append(chunk));

    const scratch = (this.scratch ??= allocate(chunkLength));
    const append = (length: number): undefined => this.append(scratch.subarray(0, length));
    const length = isSync ? reader.readSync(scratch) : reader.read(scratch);
    return typeof length === 'number' ? append(length) : length.then(append);
  }

  private append(chunk: Uint8Array): undefined {
    const piece = this.decode(chunk, this.reader.isDone);
    try {
      this.result += piece;
    } catch {
      throw tooLarge(this.bytes.size, 'string');
    }
  }
}

/** UTF-8 that needs no chunks, no carrying over and no choice of decoder. */
class PlainTextPackaging extends Packaging<string> {
  result = '';

  readChunk(): undefined {
    this.result = plainText(this.bytes);
    this.reader.skipAll();
  }
}

/** Strings that went in as parts come out again without ever having been bytes. */
function plainText(bytes: ByteSequence): string {
  const text = bytes.kind === Kind.text ? textOf(bytes) : utf8DecodeWithoutBOM(viewOf(bytes) as Uint8Array);
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

function isPlainText(bytes: ByteSequence): boolean {
  if (bytes.kind === Kind.text) return bytes.height === 0 || bytes.size <= ONE_STEP;
  // Both of UTF-16's byte order marks begin at 0xFE or above.
  return bytes.size <= ONE_STEP && (viewOf(bytes)?.[0] ?? 0xfe) < 0xfe;
}

function requireString(bytes: ByteSequence, shortestLength: number): void {
  if (!canHoldString(Math.floor(shortestLength))) throw tooLarge(bytes.size, 'string');
}

/** Throws if the size shows that no string can hold the text. A byte order mark could still make it UTF-8. */
export function requireText(bytes: ByteSequence, encoding: string): void {
  requireString(bytes, (bytes.size - 3) / Math.max(bytesPerCodeUnit(encoding), bytesPerCodeUnit('utf-8')));
}

/** https://encoding.spec.whatwg.org/#decode, or with `followsBOM` false, that standard's "UTF-8 decode". */
function textPackaging(bytes: ByteSequence, fallback: string, followsBOM: boolean): Packaging<string> {
  if (fallback === 'utf-8' && isPlainText(bytes)) return new PlainTextPackaging(bytes);

  requireText(bytes, fallback);
  const decoder = sniffing((marked) => {
    const encoding = (followsBOM && marked) || fallback;
    requireString(bytes, (bytes.size - 3) / bytesPerCodeUnit(encoding));
    return encoding;
  });
  return new StringPackaging(bytes, decoder);
}

/** Begins packaging. It throws, before any byte is read, if the size shows that the result cannot exist. */
export function packageData(
  bytes: ByteSequence,
  format: Format,
  mimeType: string,
  encodingName?: string,
): Packaging<string | ArrayBuffer> {
  switch (format) {
    case 'DataURL': {
      const prefix = `data:${mimeType || 'application/octet-stream'};base64,`;
      requireString(bytes, prefix.length + Math.ceil(bytes.size / 3) * 4);
      return new StringPackaging(bytes, createBase64Encoder(), prefix);
    }
    case 'Text':
      return textPackaging(bytes, determineEncoding(mimeType, encodingName), true);
    case 'ArrayBuffer':
      return new BufferPackaging(bytes);
    case 'BinaryString':
      requireString(bytes, bytes.size);
      return new StringPackaging(bytes, isomorphicDecode);
  }
}

/** What `text()` gives: at once if the bytes are in memory. */
export function readAllText(bytes: ByteSequence): string | Promise<string> {
  if (isPlainText(bytes)) return plainText(bytes);
  const packaging = textPackaging(bytes, 'utf-8', false);
  return bytes.kind === Kind.external ? finish(packaging) : finishSync(packaging);
}

/** What `bytes()` and `arrayBuffer()` give, through `wrap`: at once if the bytes are in memory. */
export function readAllBytes<T>(bytes: ByteSequence, wrap: (result: Uint8Array<ArrayBuffer>) => T): T | Promise<T> {
  if (bytes.kind !== Kind.external) return wrap(readAllSync(bytes));
  return finish(new BufferPackaging(bytes)).then((buffer) => wrap(new Uint8Array(buffer)));
}
