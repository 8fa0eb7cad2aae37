// For an engine that decodes slowly: a read that can wait leaves the packaging to whoever holds the bytes.
import { type ByteSequence, Range } from '../bytes/byte-sequence.js';
import { ForeignSource } from '../bytes/foreign-source.js';
import { readerFor } from '../host/reading/other-reads.js';
import { packageData as packageHere } from './package-data.js';
import { Packaging } from './packaging.js';

/** A read in one step, which has begun already. */
class DelegatedPackaging extends Packaging<string | ArrayBuffer> {
  result: string | ArrayBuffer = '';

  constructor(
    bytes: ByteSequence,
    private readonly reading: Promise<string | ArrayBuffer>,
  ) {
    super(bytes);
    // An aborted read never asks for its result.
    reading.catch(() => undefined);
  }

  async readChunk(): Promise<void> {
    this.result = await this.reading;
    this.reader.skipAll();
  }
}

export const packageData: typeof packageHere = (bytes, ...how) => {
  const reading =
    bytes instanceof Range &&
    bytes.source instanceof ForeignSource &&
    readerFor(bytes.source.blob)?.readAs?.(bytes.start, bytes.start + bytes.size, ...how);
  return reading ? new DelegatedPackaging(bytes, reading) : packageHere(bytes, ...how);
};
