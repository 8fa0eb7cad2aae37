import { toClampedLongLong, toDOMString } from '../webidl/conversions.js';
import { normalizeType } from './blob-data.js';

/** The range and type that `slice()` asks of `size` bytes: https://w3c.github.io/FileAPI/#slice-blob */
export function toSliceArguments(size: number, args: unknown[]): [start: number, end: number, type: string] {
  const [start = 0, end = size, contentType = ''] = args;
  const toPosition = (value: unknown, context: string): number => {
    const index = toClampedLongLong(value, context);
    return index < 0 ? Math.max(size + index, 0) : Math.min(index, size);
  };
  const relativeStart = toPosition(start, 'Blob.slice: argument 1 (start)');
  const relativeEnd = toPosition(end, 'Blob.slice: argument 2 (end)');
  const type = normalizeType(toDOMString(contentType, 'Blob.slice: argument 3 (contentType)'));
  return [relativeStart, Math.max(relativeEnd, relativeStart), type];
}
