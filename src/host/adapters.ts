import type { GlobalScope } from '../platform/runtime.js';

/** One implementation's classes. A test DOM and the runtime under it each accept only their own. */
export interface BlobClasses {
  Blob: typeof Blob;
  File?: typeof File;
}

/** APIs that take the same Blob class. The groups differ only where a test DOM lies over a runtime. */
export type APIGroup = 'dom' | 'fetch' | 'form' | 'runtime' | 'socket';

/** A host's own way to read one of its blobs. */
export interface HostReader {
  /** The bytes from `start` to `end`, or undefined. A caller that can wait wants them all, and has no method to call. */
  read(start: number, end: number, canWait: boolean): unknown;

  /** A FileReader's result for that range, where the host gets to it much sooner than a script. */
  readAs?(start: number, end: number, ...how: ReadAs): Promise<string | ArrayBuffer> | undefined;
}

export type ReadAs = [format: 'DataURL' | 'Text' | 'ArrayBuffer' | 'BinaryString', mimeType: string, encoding?: string];

/** What one host does otherwise than the web. bridge/adapter.ts adds the members that concern installing. */
export interface Adapter {
  /** Undefined unless `value` is one of the host's blobs, which may show no other sign of being a Blob. */
  readerFor?(value: object): HostReader | undefined;

  /** The classes that a group of the scope's APIs takes, where the scope's globals may not show them. */
  classesOf?(scope: GlobalScope, group: APIGroup): BlobClasses | undefined;
}

const inUse: Adapter[] = [];

let load: (() => unknown) | undefined;

/** The adapters of this build, in the order in which they are asked. */
export function adapters(): readonly Adapter[] {
  load?.();
  return inUse;
}

/** For an entry that has not loaded its adapters yet. `loadThem` must pass them to `useAdapters`. */
export function whenAdaptersAreNeeded(loadThem: () => unknown): void {
  load = loadThem;
}

/** Each entry passes in the adapters of its build. */
export function useAdapters(list: readonly Adapter[]): void {
  for (const adapter of list) if (!inUse.includes(adapter)) inUse.push(adapter);
}

/** The first answer that is not undefined. */
export function firstAnswer<A, T>(list: readonly A[], ask: (adapter: A) => T | undefined): T | undefined {
  for (const adapter of list) {
    const answer = ask(adapter);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
