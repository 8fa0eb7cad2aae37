import { Blob as CurrentBlob } from '../file-api/blob.js';
import { File as CurrentFile } from '../file-api/file.js';
import type { BlobPart, FilePropertyBag } from '../file-api/types.js';
import { inherits } from '../platform/runtime.js';
import { noMembers, requireArguments, toUSVString } from '../webidl/conversions.js';
import { defineInterface } from '../webidl/interface.js';
import { close, isClosed } from './closing.js';

function slice(blob: CurrentBlob, start?: number, end?: number, contentType?: string): Blob {
  const part = CurrentBlob.prototype.slice.call(blob, start, end, contentType);
  const result = Object.setPrototypeOf(part, Blob.prototype) as Blob;
  if (isClosed(blob)) close(result);
  return result;
}

/** https://www.w3.org/TR/2015/WD-FileAPI-20150421/#blob */
export class Blob extends CurrentBlob {
  /** This draft's File extends the current File, and is this draft's Blob all the same. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return inherits(this, value) || (this === Blob && inherits(File, value));
  }

  get isClosed(): boolean {
    return isClosed(this);
  }

  override slice(start = 0, end?: number, contentType?: string): Blob {
    return slice(this, start, end, contentType);
  }

  close(): void {
    close(this);
  }
}
defineInterface(Blob, 'Blob');

/** https://www.w3.org/TR/2015/WD-FileAPI-20150421/#file */
export class File extends CurrentFile {
  constructor(fileBits: Iterable<BlobPart>, fileName: string, options: FilePropertyBag = noMembers) {
    requireArguments(arguments.length, ['fileBits', 'fileName'], 'File constructor');
    // Converted when the current constructor asks, which keeps Web IDL's order.
    const toString = (): string => toUSVString(fileName, 'File constructor: argument 2 (fileName)').replace(/\//g, ':');
    super(fileBits, { toString } as string, options);
  }

  /** From the drafts before 2015. Each access gives a new Date. */
  get lastModifiedDate(): Date {
    return new Date(this.lastModified);
  }

  get isClosed(): boolean {
    return isClosed(this);
  }

  override slice(start = 0, end?: number, contentType?: string): Blob {
    return slice(this, start, end, contentType);
  }

  close(): void {
    close(this);
  }
}
defineInterface(File, 'File');
