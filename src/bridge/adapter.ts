import type { ByteSequence } from '../bytes/byte-sequence.js';
import type { BlobLike } from '../file-api/types.js';
import { type Adapter, adapters, firstAnswer } from '../host/adapters.js';
import { type BlobClasses, hostClasses } from '../host/classes.js';
import type { Patches } from '../host/patches.js';
import type { GlobalScope } from '../platform/runtime.js';
import type { BlobRequest } from './apis/fetch-blob-url.js';

/** Which Blob class an API takes. These differ only where a test DOM lies over a runtime. */
export type APIGroup = 'dom' | 'fetch' | 'form' | 'runtime';

/** One host's departures from the web, from reading its blobs to installing on it. Every member is optional. */
export interface HostAdapter extends Adapter {
  /** Whether the host is behind `scope`. The members below are used only where it is. */
  applies?(scope: GlobalScope): boolean;

  /** The classes that a family of the scope's APIs takes, if those may not be the scope's own. */
  classesOf?(scope: GlobalScope, family: APIGroup): BlobClasses | undefined;

  /** `blob` as the host's APIs take it, where a copy made with `classes` would not do. */
  make?(blob: BlobLike, classes: BlobClasses, context: string): Blob | undefined;

  /** What to hand out for a file on disk: an object with its state that the host's APIs take with no installation. */
  represent?(file: BlobLike, context: string): Blob | undefined;

  /** A new URL that the scope's `fetch` can load, where `createObjectURL` does not serve. Throws if none can be. */
  createURL?(blob: BlobLike, context: string): string | undefined;

  /** What a URL of the host's own store leads to: null if nothing, and undefined if the host does not say. */
  resolveURL?(url: string): BlobLike | null | undefined;

  /** Those of our store's URLs that the host has revoked: `url` alone, or as many as are worth finding now. */
  revokedURLs?(url?: string): string[];

  /** True if the host's `fetch` cannot be left this request for a URL of its own store. */
  failsBlobRequest?(scope: GlobalScope, request: BlobRequest): boolean;

  /** A stream of `bytes` for the scope's Response, where they are better not read all at once. */
  streamOf?(scope: GlobalScope, bytes: ByteSequence, signal?: AbortSignal | null): ReadableStream | undefined;

  /** True if a Blob's methods cannot be tried while a module loads, so that having one must count as its working. */
  readonly forbidsTrialReads?: boolean;

  /** Runs before anything else is installed. If it returns true, it has done all of the installing itself. */
  install?(patches: Patches, force: boolean): boolean;

  /** Runs after the web's APIs are bridged, and before our classes become the globals. */
  bridge?(patches: Patches): void;

  /** Runs first of all in the setup line. */
  setUp?(patches: Patches): void;
}

export function adaptersFor(scope: GlobalScope): HostAdapter[] {
  return (adapters as HostAdapter[]).filter((adapter) => adapter.applies?.(scope));
}

export function classesOf(scope: GlobalScope, family: APIGroup): BlobClasses | undefined {
  return firstAnswer(adaptersFor(scope), (adapter) => adapter.classesOf?.(scope, family)) ?? hostClasses(scope);
}
