import { createDOMException } from '../../platform/dom-exception.js';
import { callInherited, defineMethod } from './checked-reads.js';
import { isAtLeast } from './versions.js';

// Before Node 26.14, a size or an offset of more than 32 bits aborts the process when it reaches Node's C++.

function requireWithinLimit(size: number, advice: string): void {
  if (size < 2 ** 32 || isAtLeast('node', [26, 14])) return;
  throw createDOMException(
    `${size} bytes are too many for a Blob of this Node's own, which must be under 4 GiB. ${advice}`,
    'NotReadableError',
  );
}

export function requireNodeTakes(size: number): void {
  requireWithinLimit(size, 'Send the file itself, in a form with no file name argument, or send it in slices.');
}

/** Node's constructor joins smaller files into a blob past the limit, which it can read but not slice. */
export function limitSlices(handle: object): void {
  defineMethod(handle, 'slice', (start: number, end: number) => {
    requireWithinLimit(end, "To slice that far, join the files with this package's Blob.");
    return callInherited(handle, 'slice', start, end);
  });
}
