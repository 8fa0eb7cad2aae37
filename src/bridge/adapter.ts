import type { ByteSequence } from '../bytes/byte-sequence.js';
import type { BlobLike } from '../file-api/types.js';
import { type Adapter, adapters, type BlobClasses } from '../host/adapters.js';
import type { Patches } from '../host/patches.js';
import type { GlobalScope } from '../platform/runtime.js';

/** One host's departures from the web, from reading its blobs to installing on it. Every member is optional. */
export interface HostAdapter extends Adapter {
  /** Whether the host is behind `scope`. The members below are used only where it is. */
  applies?(scope: GlobalScope): boolean;

  /**
   * `blob` as the APIs that take `classes` need it, where a copy would not do. With `isOpening` it is a file on disk
   * that is being opened, and the result is what the user gets.
   */
  toHost?(blob: BlobLike, classes: BlobClasses, context: string, isOpening?: boolean): Blob | undefined;

  /** A new URL that the scope's `fetch` can load, where `createObjectURL` does not serve. Throws if none can be. */
  createURL?(blob: BlobLike, context: string): string | undefined;

  /** What a URL of the host's own store leads to, if the host says. */
  resolveURL?(url: string): BlobLike | undefined;

  /** True if the host's `fetch` cannot be left a request for this blob URL. */
  failsBlobURL?(url: string, scope: GlobalScope, hasRange: boolean): boolean;

  /** A body for our answer to such a request, where the bytes are better not read all at once. */
  streamOf?(bytes: ByteSequence, scope: GlobalScope, signal?: AbortSignal): ReadableStream | undefined;

  /** Runs before anything else is installed. If it returns true, it has done all of the installing itself. */
  install?(patches: Patches, force: boolean): boolean;

  /** Runs when our classes are about to become the globals. It may patch the host, and `extend` the bridge. */
  bridge?(patches: Patches): void;
}

export function adaptersFor(scope: GlobalScope): HostAdapter[] {
  return (adapters() as HostAdapter[]).filter((adapter) => adapter.applies?.(scope));
}
