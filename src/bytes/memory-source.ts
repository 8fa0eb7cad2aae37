import type { Source } from './source.js';

/** Bytes that no caller refers to, so that none in use ever changes. */
export class MemorySource implements Source {
  constructor(private readonly bytes: Uint8Array) {}

  view(start: number, end: number): Uint8Array {
    return end - start === this.bytes.length ? this.bytes : this.bytes.subarray(start, end);
  }

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    target.set(this.view(start, end), offset);
  }
}
