import fs from 'node:fs';
import nodePath from 'node:path';
import { performance } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';
import mime from 'mime';
import { fromSource } from '../bytes/byte-sequence.js';
import { setData } from '../file-api/blob.js';
import { File } from '../file-api/file.js';
import { isObject } from '../platform/runtime.js';
import { toDictionary, toDOMString, toLongLong } from '../webidl/conversions.js';
import { DiskSource } from './disk-source.js';
import { CLOCK_TICK_MS, needsToSettle, takeSnapshot, toFailure } from './snapshot.js';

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

/** Converts the arguments, and returns the path to look at and the step that makes a File of what is found. */
function prepare(method: string, path: unknown, options: unknown): [string, (stats: fs.BigIntStats) => File] {
  const absolute = toAbsolutePath(path, method);
  const context = `${method}: argument 2 (options)`;
  const { lastModified, name = nodePath.basename(absolute), type = typeOf(absolute) } = toDictionary(options, context);
  const date = lastModified === undefined ? undefined : toLongLong(lastModified, `${context} member lastModified`);
  const fileName = toDOMString(name, `${context} member name`);
  const fileType = toDOMString(type, `${context} member type`);

  const toFile = (stats: fs.BigIntStats): File => {
    const bytes = fromSource(new DiskSource(takeSnapshot(absolute, stats)), Number(stats.size));
    const file = new File([], fileName, { type: fileType, lastModified: date ?? Number(stats.mtimeMs) });
    return setData(file, { bytes, type: file.type });
  };
  return [absolute, toFile];
}

/** A File whose bytes stay on the disk until they are read. */
export async function openFile(path: string | URL, options?: OpenFileOptions): Promise<File> {
  const [absolute, toFile] = prepare('openFile', path, options);
  const stat = (): Promise<fs.BigIntStats> => fs.promises.stat(absolute, { bigint: true });
  try {
    let stats = await stat();
    // Polled, because a timer may be fake.
    const limit = performance.now() + CLOCK_TICK_MS;
    while (needsToSettle(stats) && performance.now() < limit) stats = await stat();
    return toFile(stats);
  } catch (error) {
    throw toFailure(absolute, error);
  }
}

export function openFileSync(path: string | URL, options?: OpenFileOptions): File {
  const [absolute, toFile] = prepare('openFileSync', path, options);
  const stat = (): fs.BigIntStats => fs.statSync(absolute, { bigint: true });
  try {
    const stats = stat();
    if (!needsToSettle(stats)) return toFile(stats);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CLOCK_TICK_MS);
    return toFile(stat());
  } catch (error) {
    throw toFailure(absolute, error);
  }
}
