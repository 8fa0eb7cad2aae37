import type fs from 'node:fs';
import { failure } from '../bytes/failure.js';
import { createDOMException, isDOMException, messageOf } from '../platform/dom-exception.js';
import { member } from '../platform/runtime.js';

export function changed(path: string): DOMException {
  return failure('SnapshotState', `The file "${path}" is no longer as it was when opened. Open it again.`);
}

export function misreported(path: string, size: bigint): DOMException {
  return createDOMException(
    `The file "${path}" does not hold the ${size} bytes that the system reports, as with files under /proc and /sys. ` +
      'Read it with fs.readFile, and make a File of the result.',
    'NotReadableError',
  );
}

export function notRegular(path: string, stats: fs.BigIntStats): DOMException {
  const kind = stats.isDirectory() ? 'directory' : stats.isFIFO() ? 'pipe' : stats.isSocket() ? 'socket' : 'device';
  return createDOMException(`"${path}" is a ${kind}, not a regular file.`, 'NotReadableError');
}

/** The documented error for whatever the system threw. */
export function toFailure(path: string, error: unknown): DOMException {
  if (isDOMException(error)) return error;
  const code = member(error, 'code');
  if (code === 'ENOENT' || code === 'ENOTDIR') return failure('NotFound', `The file "${path}" does not exist.`);
  const reason = code === 'EMFILE' || code === 'ENFILE' ? 'TooManyReads' : 'FileLock';
  return failure(reason, `The file "${path}" cannot be read: ${messageOf(error)}`);
}
