import type { HostAdapter } from '../../bridge/adapter.js';
import { attempt, member } from '../../platform/runtime.js';

/**
 * A Blob of jsdom 27 or older has no method to read it by. Its FileReader may be out of reach, and stops under fake
 * timers. Those releases are final, so the private field cannot move.
 */
function bytesOf(blob: object): BufferSource | undefined {
  return Object.getOwnPropertySymbols(blob)
    .map((key) => attempt(() => member(member(blob, key), '_buffer')))
    .find((buffer) => ArrayBuffer.isView(buffer)) as BufferSource | undefined;
}

/** The builds for browsers have this part too, as a page's script tag also runs in jsdom. */
export const jsdomBlobs: HostAdapter = {
  recognises: (value) => bytesOf(value) !== undefined,
  read: (blob) => bytesOf(blob) as BufferSource,
};
