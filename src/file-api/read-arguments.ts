import type { ForeignBlob } from '../host/reading/foreign-blob.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';
import { type BlobData, foreignData, ownData, toBlobData } from './blob-data.js';
import { instances } from './instances.js';

// The arguments that the read methods of both readers take.

export function toBlobArgument(count: number, blob: unknown, method: string): BlobData {
  requireArguments(count, ['blob'], method);
  const context = `${method}: argument 1 (blob)`;
  const isOtherFile = !ownData(blob) && instances.includes?.(blob, 'File');
  return isOtherFile ? foreignData(blob as ForeignBlob, context) : toBlobData(blob, context);
}

export function toEncodingArgument(encoding: unknown, method: string): string {
  return toDOMString(encoding, `${method}: argument 2 (encoding)`);
}
