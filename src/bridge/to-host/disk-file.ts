import { segmentsOf } from './copy.js';
import { type ByteSequence, Range } from '../../bytes/byte-sequence.js';
import type { Source } from '../../bytes/source.js';
import { ownData } from '../../file-api/blob-data.js';

/** A source that is a file on disk, which a runtime may be able to read by itself. */
export interface DiskFile extends Source {
  readonly path: string;
  readonly size: number;

  /** False on a file system that keeps times in whole seconds. */
  readonly hasFineStamps: boolean;

  /** Returns once any further write would move the file's stamps. */
  settle(): void;

  /** Throws what a read would, if the file is no longer as it was when opened. */
  check(): void;
}

export function diskFileOf(segment: object): DiskFile | undefined {
  return segment instanceof Range && 'hasFineStamps' in segment.source ? (segment.source as DiskFile) : undefined;
}

export function diskFilesIn(bytes: ByteSequence): Set<DiskFile> {
  return new Set(segmentsOf(bytes).flatMap((segment) => diskFileOf(segment) ?? []));
}

/** There are none unless `value` is one of our blobs. */
export function diskFilesOf(value: unknown): DiskFile[] {
  const bytes = ownData(value)?.bytes;
  return bytes ? Array.from(diskFilesIn(bytes)) : [];
}

/** Where a host takes only bytes in memory, it gets a copy of a blob on disk up to this size without being asked. */
export const COPY_LIMIT = 2 ** 25;

export function isTooLargeToCopy(value: unknown): boolean {
  return (ownData(value)?.bytes.size ?? 0) > COPY_LIMIT && diskFilesOf(value).length > 0;
}
