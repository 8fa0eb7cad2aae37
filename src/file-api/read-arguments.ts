import type { ForeignSource } from '../bytes/foreign-source.js';
import type { ForeignBlob } from '../host/reading/foreign-blob.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';
import { type BlobData, dataOver, isBlob, ownData } from './blob-data.js';
import { instances } from './instances.js';

// The arguments that the read methods of both readers take.

export function toBlobArgument(count: number, blob: unknown, method: string, Source: typeof ForeignSource): BlobData {
  requireArguments(count, ['blob'], method);
  const data = ownData(blob);
  if (data) return data;
  const context = `${method}: argument 1 (blob)`;
  if (!isBlob(blob) && !instances.includes?.(blob, 'File')) throw new TypeError(`${context} is not a Blob.`);
  return dataOver(Source, blob as ForeignBlob, context);
}

export function toEncodingArgument(encoding: unknown, method: string): string {
  return toDOMString(encoding, `${method}: argument 2 (encoding)`);
}
