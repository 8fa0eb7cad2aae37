import type { GlobalScope } from '../platform/runtime.js';

/** One implementation's classes. A test DOM and the runtime under it each accept only their own. */
export interface BlobClasses {
  Blob: typeof Blob;
  File?: typeof File;
}

/** APIs that take the same Blob class. The groups differ only where a test DOM lies over a runtime. */
export type APIGroup = 'dom' | 'fetch' | 'form' | 'runtime';

/** What one host does otherwise than the web. bridge/adapter.ts adds the members that concern installing. */
export interface Adapter {
  /** Whether `value` is one of the host's blobs that `read` is for, though it may show no sign of being a Blob. */
  recognises?(value: object): boolean;

  /** All the bytes of a blob that `recognises` took, and that has no reading method of its own. */
  read?(blob: object): BufferSource | Promise<BufferSource>;

  /** Some bytes of a blob, at once. Undefined if this host has no way to them. */
  readSync?(blob: object, start: number, end: number): BufferSource | undefined;

  /** The classes that a group of the scope's APIs takes, where the scope's globals may not show them. */
  classesOf?(scope: GlobalScope, group: APIGroup): BlobClasses | undefined;
}

/** The adapters of this build, in the order in which they are asked. */
export const adapters: Adapter[] = [];

/** Each entry passes in the adapters of its build. */
export function useAdapters(list: readonly Adapter[]): void {
  for (const adapter of list) if (!adapters.includes(adapter)) adapters.push(adapter);
}

/** The first answer that is not undefined. */
export function firstAnswer<A, T>(list: readonly A[], ask: (adapter: A) => T | undefined): T | undefined {
  for (const adapter of list) {
    const answer = ask(adapter);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
