import { utf8EncodeInto, utf8Length } from '#codecs';
import { afterPair } from '../platform/well-formed.js';
import type { Source } from './source.js';

/** Code units between two entries of the index: the most that a read encodes in vain, at each end. */
const BLOCK = 2048;

/** The UTF-8 of a well-formed string. It is encoded straight into each read's target and never kept. */
export class TextSource implements Source {
  readonly size: number;

  /** The byte offset of each block, built as far as reads have needed it. */
  private offsets: number[] | undefined;

  constructor(readonly text: string) {
    this.size = utf8Length(text);
  }

  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    const { text, size } = this;
    if (end - start === size || size === text.length) {
      const part = end - start === size ? text : text.slice(start, end);
      utf8EncodeInto(part, target.subarray(offset, offset + end - start));
      return;
    }

    const offsets = this.indexTo(end);
    const first = lastAtMost(offsets, start);
    const last = lastAtMost(offsets, end - 1);
    const copyBlocks = (from: number, to: number): void => {
      const part = text.slice(this.boundary(from), this.boundary(to));
      const at = offset + offsets[from] - start;
      if (offsets[from] >= start && offsets[to] <= end) {
        utf8EncodeInto(part, target.subarray(at, at + offsets[to] - offsets[from]));
        return;
      }
      const bytes = new Uint8Array(offsets[to] - offsets[from]);
      utf8EncodeInto(part, bytes);
      target.set(bytes.subarray(Math.max(offset - at, 0), end - offsets[from]), Math.max(at, offset));
    };
    copyBlocks(first, first + 1);
    if (last > first + 1) copyBlocks(first + 1, last);
    if (last > first) copyBlocks(last, last + 1);
  }

  /** Where a block begins in the string. */
  private boundary(block: number): number {
    return afterPair(this.text, block * BLOCK);
  }

  private indexTo(end: number): number[] {
    const offsets = (this.offsets ??= [0]);
    for (let block = offsets.length - 1; offsets[block] < end; block++) {
      offsets.push(offsets[block] + utf8Length(this.text.slice(this.boundary(block), this.boundary(block + 1))));
    }
    return offsets;
  }
}

function lastAtMost(ascending: number[], value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
