import type { ByteSequence } from '../bytes/byte-sequence.js';
import { tooLarge } from '../bytes/failure.js';
import { allocateResult, SequenceReader } from '../bytes/sequence-reader.js';
import type { Decoder } from '../encoding/decoder.js';
import { allocate } from '../platform/memory.js';

/** How often a read tells of its progress. */
export const PROGRESS_INTERVAL_MS = 50;

/** Up to this size a read asks for everything in one step, so that its string is not joined from pieces. */
export const ONE_STEP = 2 ** 24;

/** A longer read's step: a few milliseconds' work, and a multiple of three so that base64 carries nothing over. */
const STEP = 3 * 2 ** 20;

/**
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

export class BufferPackaging extends Packaging<ArrayBuffer> {
  protected output: Uint8Array<ArrayBuffer> | undefined;

  get result(): ArrayBuffer {
    return (this.output ?? allocateResult(0)).buffer;
  }

  readChunk(isSync?: boolean): Promise<unknown> | undefined {
    const { reader, chunkLength } = this;
    const output = (this.output ??= allocateResult(this.bytes.size));
    const target =
      chunkLength === output.length ? output : output.subarray(reader.position, reader.position + chunkLength);
    const length = isSync ? reader.readSync(target) : reader.read(target);
    return typeof length === 'number' ? undefined : length;
  }
}

export class StringPackaging extends Packaging<string> {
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
