import type { Source } from './source.js';

/** Bytes that no caller refers to, so that none in use ever changes. */
export class MemorySource implements Source {
  // Kept, because asking a typed array for its buffer costs as much as a small copy.
  private readonly buffer: ArrayBufferLike;

  /** `bytes` is the whole of its buffer. */
  constructor(private readonly bytes: Uint8Array) {
    this.buffer = bytes.buffer;
  }

  view(start: number, end: number): Uint8Array {
    return end - start === this.bytes.length ? this.bytes : new Uint8Array(this.buffer, start, end - start);
  }

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    target.set(this.view(start, end), offset);
  }
}
