import { readForeignBlobSync } from '../host/reading/foreign-blob-sync.js';
import { hostClassOf } from '../host/reading/ways.js';
import { checked, ForeignSource, isNamed, openEnded, readFailure } from './foreign-source.js';
import type { Source } from './source.js';

/** A foreign blob's bytes, also for a caller that cannot wait. */
export class SyncForeignSource extends ForeignSource implements Source {
  copy(start: number, end: number, target: Uint8Array, offset: number): void {
    target.set(this.readSync(start, end), offset);
  }

  load(size: number): Uint8Array | undefined {
    return size === this.size && isNamed(this.blob) && hostClassOf(this.blob) ? this.readSync(0, size) : undefined;
  }

  private readSync(start: number, end: number): Uint8Array {
    try {
      return checked(readForeignBlobSync(this.blob, start, openEnded(end, this.size)), end - start);
    } catch (error) {
      const advice = ' Use FileReader, or copy it first: new Blob([await readAsArrayBuffer(blob)]).';
      throw readFailure(this.blob, error, ' synchronously', advice);
    }
  }
}
