import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { promisify } from 'node:util';
import type { Source, SourceReader } from '../bytes/source.js';
import { changed, checkUnchanged, type Snapshot, toFailure } from './snapshot.js';

const open = promisify(fs.open);
const read = promisify(fs.read);

/** Without O_NONBLOCK, a file that has been replaced by a pipe would be waited on for ever. */
const FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);

const CHUNK = 2 ** 23;

/** Chunks are read in this many queues, which bounds the open descriptors however many reads there are. */
const lanes: Promise<unknown>[] = new Array(16).fill(Promise.resolve());
let nextLane = 0;

function inLane<T>(job: () => Promise<T>): Promise<T> {
  const lane = (nextLane = (nextLane + 1) % lanes.length);
  const result = lanes[lane].then(job);
  lanes[lane] = result.catch(() => undefined);
  return result;
}

/**
 * A file as it was at one moment. Each chunk opens it anew and is checked against the snapshot before and after,
 * so a read that is abandoned between chunks holds no descriptor, and a change shows before its bytes do.
 */
export class DiskSource implements Source {
  constructor(private readonly snapshot: Snapshot) {}

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    const chunk = target.subarray(offset, offset + end - start);
    let fd;
    try {
      fd = fs.openSync(this.snapshot.path, FLAGS);
      this.check(fd);
      for (let filled = 0; filled < chunk.length;) {
        filled += this.counted(fs.readSync(fd, chunk, filled, Math.min(chunk.length - filled, CHUNK), start + filled));
      }
      this.verify(fd, start, chunk);
    } catch (error) {
      throw toFailure(this.snapshot.path, error);
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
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
      close: () => {
        isClosed = true;
      },
    };
  }

  private async readChunk(start: number, chunk: Uint8Array): Promise<void> {
    let fd;
    try {
      fd = await open(this.snapshot.path, FLAGS);
      this.check(fd);
      for (let filled = 0; filled < chunk.length;) {
        filled += this.counted((await read(fd, chunk, filled, chunk.length - filled, start + filled)).bytesRead);
      }
      this.verify(fd, start, chunk);
    } catch (error) {
      throw toFailure(this.snapshot.path, error);
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  }

  private counted(bytesRead: number): number {
    if (bytesRead === 0) throw changed(this.snapshot.path);
    return bytesRead;
  }

  private check(fd: number): void {
    checkUnchanged(this.snapshot, fs.fstatSync(fd, { bigint: true }));
  }

  private verify(fd: number, start: number, chunk: Uint8Array): void {
    const { path, stats, witness } = this.snapshot;
    this.check(fd);
    if (witness && Buffer.compare(witness.subarray(start, start + chunk.length), chunk) !== 0) throw changed(path);
    // Files under /proc have content but claim a size of zero.
    if (Number(stats.size) === 0 && fs.readSync(fd, new Uint8Array(1), 0, 1, 0) > 0) throw changed(path);
  }
}
