import nodePath from 'node:path';
import { fileURLToPath } from 'node:url';
import mime from 'mime';
import { adaptersFor } from '../bridge/adapter.js';
import { fromSource } from '../bytes/byte-sequence.js';
import { normalizeType } from '../file-api/blob-data.js';
import { File } from '../file-api/file.js';
import { createInstance } from '../file-api/instances.js';
import { firstAnswer } from '../host/adapters.js';
import { runtimeClasses } from '../host/classes.js';
import { messageOf } from '../platform/dom-exception.js';
import { globalScope, member } from '../platform/runtime.js';
import { toDictionary, toDOMString, toLongLong, toUSVString } from '../webidl/conversions.js';
import { DiskSource } from './disk-source.js';
import { toFailure } from './failures.js';
import { type Snapshot, takeSnapshot, takeSnapshotSync } from './snapshot.js';

export interface OpenFileOptions {
  /** The default is the path's last segment. */
  name?: string;
  /** The default comes from the path's extension, and is empty for an unknown one. */
  type?: string;
  /** The default is the file's modification time. */
  lastModified?: number | Date;
}

function toPath(value: unknown, context: string): string {
  let path = value;
  try {
    if (member(value, 'protocol') === 'file:') path = fileURLToPath((value as URL).href);
  } catch (error) {
    throw new TypeError(`${context} is a file URL that names no path here: ${messageOf(error)}`, { cause: error });
  }
  if (typeof path !== 'string' || path === '') throw new TypeError(`${context} is not a path or a file URL.`);
  if (path.includes('\0')) throw new TypeError(`${context} holds a NUL character, which no path can.`);
  return path;
}

/** So that a later `chdir` changes nothing. */
function toAbsolute(path: string): string {
  try {
    // `resolve` would fold "link/.." away, which a POSIX system follows.
    if (nodePath.sep !== '/') return nodePath.resolve(path);
    return path.startsWith('/') ? path : `${process.cwd()}/${path}`;
  } catch (error) {
    // The working directory may be gone.
    throw toFailure(path, error);
  }
}

/** https://w3c.github.io/FileAPI/#file-type-guidelines */
function typeOf(path: string): string {
  return mime.getType(nodePath.extname(path)) ?? '';
}

/** Where ours is the global File, the host's APIs are bridged, and libraries look for our prototype. */
function asOpened(file: File, context: string): File {
  const classes = runtimeClasses();
  if (!classes || (globalScope.File as unknown) === File) return file;
  return (firstAnswer(adaptersFor(globalScope), (host) => host.toHost?.(file, classes, context, true)) ?? file) as File;
}

/** Converts the arguments, and returns the path to look at and the step that makes a File of what is found. */
function prepare(method: string, path: unknown, options: unknown): [string, (snapshot: Snapshot) => File] {
  const absolute = toAbsolute(toPath(path, `${method}: argument 1 (path)`));
  const context = `${method}: argument 2 (options)`;
  const { lastModified, name = nodePath.basename(absolute), type = typeOf(absolute) } = toDictionary(options, context);
  const date = lastModified === undefined ? undefined : toLongLong(lastModified, `${context} member lastModified`);
  const fileName = toUSVString(name, `${context} member name`);
  const fileType = toDOMString(type, `${context} member type`);

  const toFile = (snapshot: Snapshot): File => {
    const source = new DiskSource(snapshot);
    const data = { bytes: fromSource(source, source.size), type: normalizeType(fileType) };
    const file = { name: fileName, lastModified: date ?? Number(snapshot.stats.mtimeMs) };
    return asOpened(createInstance(Object.create(File.prototype) as File, { data, file }), `${method}: the file`);
  };
  return [absolute, toFile];
}

/** A File whose bytes stay on the disk until they are read. */
export async function openFile(path: string | URL, options?: OpenFileOptions): Promise<File> {
  const [absolute, toFile] = prepare('openFile', path, options);
  try {
    return toFile(await takeSnapshot(absolute));
  } catch (error) {
    throw toFailure(absolute, error);
  }
}

export function openFileSync(path: string | URL, options?: OpenFileOptions): File {
  const [absolute, toFile] = prepare('openFileSync', path, options);
  try {
    return toFile(takeSnapshotSync(absolute));
  } catch (error) {
    throw toFailure(absolute, error);
  }
}
