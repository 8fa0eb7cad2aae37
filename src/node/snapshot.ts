import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { attempt } from '../platform/runtime.js';
import { close, fillSync, inLane, open, openSync, statsOf } from './descriptors.js';
import { misreported, notRegular } from './failures.js';

/** The longest tick of the clocks that stamp files on Linux, macOS and Windows, with a margin. */
const CLOCK_TICK_MS = 20;

/** The same where times are cut to seconds: by FAT, to two, and the change time by Deno. Too long to wait for. */
const COARSE_TICK_MS = 2000 + CLOCK_TICK_MS;

/** A just-written file up to this size is copied for comparison. A larger one is waited for. */
const WITNESS_LIMIT = 2 ** 16;

/** https://w3c.github.io/FileAPI/#snapshot-state */
export interface Snapshot {
  readonly path: string;
  readonly stats: fs.BigIntStats;
  /** The members of `stats` that must stay as they are. */
  readonly keys: readonly (keyof fs.BigIntStats)[];
  /** The content, where a second write within the same clock tick could leave the stamps as they are. */
  readonly witness?: Uint8Array;
}

/** The change time is included because, unlike the modification time, no program can set it back. */
const KEYS_BY_PATH = ['ino', 'size', 'mtimeNs', 'ctimeNs'] as const;

/** On Windows `stat` and `fstat` can name the device differently (libuv issue 4698), and reads go by `fstat`. */
const KEYS = ['dev', ...KEYS_BY_PATH] as const;

export function isUnchanged({ stats, keys }: Snapshot, now: fs.BigIntStats): boolean {
  return keys.every((key) => stats[key] === now[key]);
}

/** Whether the file was written so lately that another write could leave its stamps as they are. */
function isFresh({ ctimeMs, mtimeMs }: fs.BigIntStats, tick = CLOCK_TICK_MS): boolean {
  // Fake timers move Date, and a machine's sleep moves the other.
  const clocks = [Date.now(), performance.timeOrigin + performance.now()];
  return clocks.some((now) => [ctimeMs, mtimeMs].some((time) => Math.abs(now - Number(time)) < tick));
}

export function isWholeSecond(timeNs: bigint): boolean {
  return timeNs % BigInt(1e9) === BigInt(0);
}

/** Blocks until another write would show in the stamps. */
export function settleSync(stats: fs.BigIntStats): void {
  if (isFresh(stats)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CLOCK_TICK_MS);
}

/** Checked by path too, because merely opening a device or a pipe has effects. */
function regular(path: string, stats: fs.BigIntStats): fs.BigIntStats {
  if (!stats.isFile()) throw notRegular(path, stats);
  if (stats.size > Number.MAX_SAFE_INTEGER) throw new Error(`its ${stats.size} bytes are more than 2^53 - 1.`);
  return stats;
}

/** Closes `fd`. A file that would not open still has a name, size and date, and its first read says what is wrong. */
function snapshotOf(path: string, byPath: fs.BigIntStats, fd: number | undefined): Snapshot {
  if (fd === undefined) return { path, stats: byPath, keys: KEYS_BY_PATH };
  try {
    const stats = regular(path, statsOf(fd));
    const snapshot = { path, stats, keys: KEYS };
    const needsWitness = isFresh(stats, isWholeSecond(stats.ctimeNs) ? COARSE_TICK_MS : CLOCK_TICK_MS);
    // What the system makes up as it is read has no blocks, and claims a size of zero or of one page.
    if (stats.size > WITNESS_LIMIT || !(needsWitness || Number(stats.blocks) === 0)) return snapshot;

    const size = Number(stats.size);
    const content = new Uint8Array(size + 1);
    const isWhole = fillSync(fd, content, 0) === size;
    if (!isWhole && isUnchanged(snapshot, statsOf(fd))) throw misreported(path, stats.size);
    return needsWitness ? { ...snapshot, witness: content.subarray(0, size) } : snapshot;
  } finally {
    close(fd);
  }
}

export async function takeSnapshot(path: string): Promise<Snapshot> {
  const stat = async (): Promise<fs.BigIntStats> => regular(path, await fs.promises.stat(path, { bigint: true }));
  let stats = await stat();
  // Polled, because a timer may be fake.
  const limit = performance.now() + CLOCK_TICK_MS;
  while (stats.size > WITNESS_LIMIT && isFresh(stats) && performance.now() < limit) stats = await stat();
  return inLane(async () => snapshotOf(path, stats, await open(path).catch(() => undefined)));
}

export function takeSnapshotSync(path: string): Snapshot {
  const stats = regular(path, fs.statSync(path, { bigint: true }));
  if (stats.size > WITNESS_LIMIT) settleSync(stats);
  const fd = attempt(() => openSync(path));
  return snapshotOf(path, stats, fd);
}
