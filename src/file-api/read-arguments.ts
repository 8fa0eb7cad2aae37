import { requireArguments, toDOMString } from '../webidl/conversions.js';
import { type BlobData, toBlobData } from './blob-data.js';

// The arguments that the read methods of both readers take.

export function toBlobArgument(count: number, blob: unknown, method: string): BlobData {
  requireArguments(count, ['blob'], method);
  return toBlobData(blob, `${method}: argument 1 (blob)`);
}

export function toEncodingArgument(encoding: unknown, method: string): string {
  return toDOMString(encoding, `${method}: argument 2 (encoding)`);
}
