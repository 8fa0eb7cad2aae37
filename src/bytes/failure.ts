import { createDOMException } from '../platform/dom-exception.js';

/** https://w3c.github.io/FileAPI/#failureReason */
export const errorNames = {
  NotFound: 'NotFoundError',
  UnsafeFile: 'SecurityError',
  TooManyReads: 'SecurityError',
  SnapshotState: 'NotReadableError',
  FileLock: 'NotReadableError',
} as const;

export type FailureReason = keyof typeof errorNames;

export function failure(reason: FailureReason, message: string): DOMException {
  return createDOMException(message, errorNames[reason]);
}

export function tooLarge(size: number, container: string): DOMException {
  return createDOMException(
    `${size} bytes are too many for one ${container} in this engine. Read them in parts, with stream() or slice().`,
    'NotReadableError',
  );
}
