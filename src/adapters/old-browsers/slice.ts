import type { Patcher } from '../../bridge/adapter.js';
import { normalizeType } from '../../file-api/blob-data.js';
import { toClampedLongLong, toDOMString } from '../../webidl/conversions.js';

/** The arguments of `slice()` for a blob of `size` bytes, in a form that no host can mistake. */
export function toSliceArguments(size: number, args: unknown[]): [number, number, string] {
  const [start = 0, end = size, type = ''] = args;
  const toPosition = (value: unknown, context: string): number => {
    const index = toClampedLongLong(value, context);
    return index < 0 ? Math.max(size + index, 0) : Math.min(index, size);
  };
  const from = toPosition(start, 'Blob.slice: argument 1 (start)');
  const to = Math.max(toPosition(end, 'Blob.slice: argument 2 (end)'), from);
  return [from, to, normalizeType(toDOMString(type, 'Blob.slice: argument 3 (contentType)'))];
}

/** Old WebKit takes an undefined or infinite end for 0. */
export function mendSlice(patches: Patcher, HostBlob: typeof Blob): void {
  if (new HostBlob(['.']).slice(0, undefined).size === 1) return;
  patches.wrap(HostBlob.prototype, 'slice', (call, args, self) => call(toSliceArguments((self as Blob).size, args)));
}
