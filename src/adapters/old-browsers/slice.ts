import type { Patches } from '../../host/patches.js';
import { toSliceArguments } from '../../file-api/slice-arguments.js';

/** Old WebKit takes an undefined or infinite end for 0. */
export function mendSlice(patches: Patches, HostBlob: typeof Blob): void {
  if (new HostBlob(['.']).slice(0, undefined).size === 1) return;
  patches.wrap(HostBlob.prototype, 'slice', (call, args, self) => call(toSliceArguments((self as Blob).size, args)));
}
