import fs from 'node:fs';
import nodePath from 'node:path';
import { performance } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';
import mime from 'mime';
import { fromSource } from '../bytes/byte-sequence.js';
import { setData } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import { isObject } from '../platform/runtime.js';
import { toDictionary } from '../webidl/conversions.js';
import { DiskSource } from './disk-source.js';
import { CLOCK_TICK_MS, needsToSettle, type Snapshot, takeSnapshot, toFailure } from './snapshot.js';

export interface OpenFileOptions {
  /** The default is the path's last segment. */
  name?: string;
  /** The default comes from the path's extension, and is empty for an unknown one. */
  type?: string;
  /** The default is the file's modification time. */
  lastModified?: number | Date;
}

/** Absolute, so that a later `chdir` changes nothing. */
function toAbsolutePath(path: unknown, method: string): string {
  if (isObject(path) && (path as URL).protocol === 'file:') return fileURLToPath((path as URL).href);
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw new TypeError(`${method}: argument 1 (path) is not a path or a file URL.`);
  }
  // `resolve` would fold "link/.." away, which a POSIX system follows.
  if (nodePath.sep !== '/') return nodePath.resolve(path);
  return path.startsWith('/') ? path : `${process.cwd()}/${path}`;
}

/** https://w3c.github.io/FileAPI/#file-type-guidelines */
function typeOf(path: string): string {
  return mime.getType(nodePath.extname(path)) ?? '';
}

function toFile(snapshot: Snapshot, options: OpenFileOptions): File {
  const { path, stats } = snapshot;
  const { name = nodePath.basename(path), type = typeOf(path), lastModified = Number(stats.mtimeMs) } = options;
  const file = new File([], name, { type, lastModified });
  return setData(file, { bytes: fromSource(new DiskSource(snapshot), Number(stats.size)), type: file.type });
}

/** A File whose bytes stay on the disk until they are read. */
export async function openFile(path: string | URL, options?: OpenFileOptions): Promise<File> {
  const absolute = toAbsolutePath(path, 'openFile');
  const members = toDictionary(options, 'openFile: argument 2 (options)');
  const stat = (): Promise<fs.BigIntStats> => fs.promises.stat(absolute, { bigint: true });
  let snapshot;
  try {
    let stats = await stat();
    // Polled, because a timer may be fake.
    for (const limit = performance.now() + CLOCK_TICK_MS; needsToSettle(stats) && performance.now() < limit;) {
      stats = await stat();
    }
    snapshot = takeSnapshot(absolute, stats);
  } catch (error) {
    throw toFailure(absolute, error);
  }
  return toFile(snapshot, members);
}

export function openFileSync(path: string | URL, options?: OpenFileOptions): File {
  const absolute = toAbsolutePath(path, 'openFileSync');
  const members = toDictionary(options, 'openFileSync: argument 2 (options)');
  const stat = (): fs.BigIntStats => fs.statSync(absolute, { bigint: true });
  let snapshot;
  try {
    let stats = stat();
    if (needsToSettle(stats)) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CLOCK_TICK_MS);
      stats = stat();
    }
    snapshot = takeSnapshot(absolute, stats);
  } catch (error) {
    throw toFailure(absolute, error);
  }
  return toFile(snapshot, members);
}
