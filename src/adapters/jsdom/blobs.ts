import type { HostAdapter } from '../../bridge/adapter.js';
import { bytesOfOldBlob } from './privates.js';

/**
 * A Blob of jsdom 27 or older has no method to read it by, and its FileReader may be out of reach, and stops under fake
 * timers. The builds for browsers have this part too, as a page's script tag also runs in jsdom.
 */
export const jsdomBlobs: HostAdapter = {
  readerFor(value) {
    const bytes = bytesOfOldBlob(value);
    return bytes && { read: (_, __, canWait) => (canWait ? bytes : undefined) };
  },
};
