import fs from 'node:fs';
import { promisify } from 'node:util';

/** Without O_NONBLOCK, a file that has been replaced by a pipe would be waited on for ever. */
const FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);

/** Jobs wait in this many queues, which bounds the open descriptors however many jobs there are. */
const lanes: Promise<unknown>[] = Array.from({ length: 16 }, () => Promise.resolve());
let nextLane = 0;

export function inLane<T>(job: () => Promise<T>): Promise<T> {
  const lane = (nextLane = (nextLane + 1) % lanes.length);
  const result = lanes[lane].then(job);
  // A lane must not keep a job's result alive.
  const forget = (): void => undefined;
  lanes[lane] = result.then(forget, forget);
  return result;
}

export function openSync(path: string): number {
  return fs.openSync(path, FLAGS);
}

export function open(path: string): Promise<number> {
  return promisify(fs.open)(path, FLAGS);
}

export function close(fd: number | undefined): void {
  if (fd !== undefined) fs.closeSync(fd);
}

export function statsOf(fd: number): fs.BigIntStats {
  return fs.fstatSync(fd, { bigint: true });
}

/** The system takes no more than 2 GiB in one call. */
const MOST_PER_CALL = 2 ** 30;

/** Fills `target` from `position` on, and gives the count of bytes, which is less only at the end of the file. */
export function fillSync(fd: number, target: Uint8Array, position: number): number {
  let filled = 0;
  while (filled < target.length) {
    const count = fs.readSync(fd, target, filled, Math.min(target.length - filled, MOST_PER_CALL), position + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

/** The same without blocking, for a `target` that one call can take. */
export async function fill(fd: number, target: Uint8Array, position: number): Promise<number> {
  let filled = 0;
  while (filled < target.length) {
    const count = await new Promise<number>((resolve, reject) => {
      const rest = target.length - filled;
      fs.read(fd, target, filled, rest, position + filled, (error, count) => (error ? reject(error) : resolve(count)));
    });
    if (count === 0) break;
    filled += count;
  }
  return filled;
}
