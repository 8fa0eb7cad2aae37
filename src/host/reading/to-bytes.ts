import { bytesOf } from '../../platform/buffers.js';

/** What a host gave as bytes, from any realm. */
export function toBytes(data: unknown): Uint8Array {
  const bytes = bytesOf(data);
  if (!bytes) throw new TypeError(`it gave a value of type ${typeof data} in place of bytes`);
  return bytes;
}
