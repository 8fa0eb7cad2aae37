import { nodeBuffer } from './node-builtins.js';
import { attempt, once } from './runtime.js';

// Under Jest, Buffer allocates in another realm, whose results would fail `instanceof ArrayBuffer`.
const canSkipZeroing = once(() => nodeBuffer?.Buffer.allocUnsafeSlow(1).buffer instanceof ArrayBuffer);

/** Bytes with a buffer of their own and any content: the caller must write all that it exposes. */
export function allocate(size: number): Uint8Array<ArrayBuffer> {
  // Zeroing costs little below this range, and nothing above it, where pages come fresh from the system.
  if (nodeBuffer && size >= 2 ** 13 && size <= 2 ** 25 && canSkipZeroing()) {
    return new Uint8Array(nodeBuffer.Buffer.allocUnsafeSlow(size).buffer as ArrayBuffer);
  }
  return new Uint8Array(size);
}

export function canHoldString(length: number): boolean {
  if (length <= 2 ** 27) return true;
  if (length >= 2 ** 31) return false;
  // Engines check a concatenation's length without copying its characters.
  const probe = (): string => {
    let text = '';
    for (let bit = 30; bit >= 0; bit--) text += (length >> bit) & 1 ? `${text} ` : text;
    return text;
  };
  return attempt(probe)?.length === length;
}
