import { Buffer } from 'node:buffer';
import type { DiskFile } from '../bridge/to-host/disk-file.js';
import type { SourceReader } from '../bytes/source.js';
import { close, fill, fillSync, inLane, open, openSync, statsOf } from './descriptors.js';
import { changed, misreported, toFailure } from './failures.js';
import { isUnchanged, isWholeSecond, settleSync, type Snapshot } from './snapshot.js';

const CHUNK = 2 ** 23;

/**
 * A file as it was at one moment. Each chunk opens it anew and is checked against the snapshot before and after,
 * so a read that is abandoned between chunks holds no descriptor, and a change shows before its bytes do.
 */
export class DiskSource implements DiskFile {
  readonly path: string;
  readonly size: number;
  readonly hasFineStamps: boolean;

  constructor(private readonly snapshot: Snapshot) {
    this.path = snapshot.path;
    this.size = Number(snapshot.stats.size);
    this.hasFineStamps = !isWholeSecond(snapshot.stats.mtimeNs) || !isWholeSecond(snapshot.stats.ctimeNs);
  }

  settle(): void {
    if (this.snapshot.witness) settleSync(this.snapshot.stats);
  }

  check(): void {
    const size = this.snapshot.witness?.length ?? 0;
    this.copy(0, size, new Uint8Array(size), 0);
  }

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    const chunk = target.subarray(offset, offset + end - start);
    let fd;
    try {
      fd = openSync(this.path);
      this.checkStamps(fd);
      this.verify(fd, start, chunk, fillSync(fd, chunk, start));
    } catch (error) {
      throw toFailure(this.path, error);
    } finally {
      close(fd);
    }
  }

  open(start: number): SourceReader {
    let position = start;
    let isClosed = false;
    return {
      read: (target) =>
        inLane(async () => {
          if (isClosed) return 0;
          const chunk = target.subarray(0, CHUNK);
          await this.readChunk(position, chunk);
          position += chunk.length;
          return chunk.length;
        }),
      close: () => void (isClosed = true),
    };
  }

  private async readChunk(start: number, chunk: Uint8Array): Promise<void> {
    let fd;
    try {
      fd = await open(this.path);
      this.checkStamps(fd);
      this.verify(fd, start, chunk, await fill(fd, chunk, start));
    } catch (error) {
      throw toFailure(this.path, error);
    } finally {
      close(fd);
    }
  }

  private checkStamps(fd: number): void {
    if (!isUnchanged(this.snapshot, statsOf(fd))) throw changed(this.path);
  }

  private verify(fd: number, start: number, chunk: Uint8Array, count: number): void {
    const { path, stats, witness } = this.snapshot;
    const isLast = start + count === this.size;
    const hasMore = isLast && fillSync(fd, new Uint8Array(1), start + count) > 0;
    this.checkStamps(fd);
    if (count < chunk.length || hasMore) throw misreported(path, stats.size);
    if (witness && Buffer.compare(witness.subarray(start, start + count), chunk) !== 0) throw changed(path);
  }
}
