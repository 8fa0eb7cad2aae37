import { nodeBuffer } from './node-builtins.js';
import { attempt, once } from './runtime.js';

// Under Jest, Buffer allocates in another realm, whose results would fail `instanceof ArrayBuffer`.
const canSkipZeroing = once(() => attempt(() => nodeBuffer?.Buffer.allocUnsafeSlow(1).buffer) instanceof ArrayBuffer);

export function allocate(size: number): Uint8Array<ArrayBuffer> {
  // Zeroing costs little below this range, and nothing above it, where pages come fresh from the system.
  if (nodeBuffer && size >= 2 ** 13 && size <= 2 ** 25 && canSkipZeroing()) {
    return new Uint8Array(nodeBuffer.Buffer.allocUnsafeSlow(size).buffer);
  }
  return new Uint8Array(size);
}
