import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import { failure } from '../bytes/failure.js';
import { createDOMException, isDOMException, messageOf } from '../platform/dom-exception.js';
import { attempt } from '../platform/runtime.js';

/** The longest tick of the clocks that stamp files on Linux, macOS and Windows, with a margin. */
export const CLOCK_TICK_MS = 20;

/** A just-written file up to this size is copied for comparison. A larger one is waited for. */
const WITNESS_LIMIT = 2 ** 16;

/** https://w3c.github.io/FileAPI/#snapshot-state */
export interface Snapshot {
  readonly path: string;
  readonly stats: fs.BigIntStats;
  /** The content, where a second write within the same clock tick could leave the stamps as they are. */
  readonly witness?: Uint8Array;
}

/** The change time is included because, unlike the modification time, no program can set it back. */
export function checkUnchanged({ path, stats }: Snapshot, now: fs.BigIntStats): void {
  const keys = ['dev', 'ino', 'size', 'mtimeNs', 'ctimeNs'] as const;
  if (keys.some((key) => stats[key] !== now[key])) throw changed(path);
}

export function changed(path: string): DOMException {
  return failure('SnapshotState', `The file "${path}" is no longer as it was when opened. Open it again.`);
}

export function toFailure(path: string, error: unknown): DOMException {
  if (isDOMException(error)) return error;
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return failure('NotFound', `The file "${path}" does not exist.`);
  const reason = code === 'EMFILE' || code === 'ENFILE' ? 'TooManyReads' : 'FileLock';
  return failure(reason, `The file "${path}" cannot be read: ${messageOf(error)}`);
}

function requireRegularFile(path: string, stats: fs.BigIntStats): void {
  if (stats.isFile()) return;
  const kind = stats.isDirectory() ? 'directory' : stats.isFIFO() ? 'pipe' : stats.isSocket() ? 'socket' : 'device';
  throw createDOMException(`"${path}" is a ${kind}, not a regular file.`, 'NotReadableError');
}

/** Whether the file was written so lately that another write could leave its stamps as they are. */
function isFresh(stats: fs.BigIntStats): boolean {
  // Fake timers move Date, and a machine's sleep moves the other.
  const clocks = [Date.now(), performance.timeOrigin + performance.now()];
  return clocks.some((now) => Math.abs(now - Number(stats.ctimeMs)) < CLOCK_TICK_MS);
}

/** Whether to let a clock tick pass, and look again, before taking a snapshot. */
export function needsToSettle(stats: fs.BigIntStats): boolean {
  return stats.size > WITNESS_LIMIT && isFresh(stats);
}

export function takeSnapshot(path: string, stats: fs.BigIntStats): Snapshot {
  requireRegularFile(path, stats);
  if (stats.size > WITNESS_LIMIT || !isFresh(stats)) return { path, stats };
  // If this fails, so will the first read, which says why.
  return { path, stats, witness: attempt(() => fs.readFileSync(path)) };
}
