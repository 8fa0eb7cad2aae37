import type { BlobClasses } from './classes.js';

/** What one host does otherwise than the web. bridge/adapter.ts adds the members that concern installing. */
export interface Adapter {
  /** Whether `value` is one of the host's blobs that `read` is for, though it may show no sign of being a Blob. */
  recognises?(value: object): boolean;

  /** All the bytes of a blob that `recognises` took, and that has no reading method of its own. */
  read?(blob: object): BufferSource | Promise<BufferSource>;

  /** Some bytes of a blob, at once. Undefined if this host has no way to them. */
  readSync?(blob: object, start: number, end: number): BufferSource | undefined;

  /** The runtime's own classes, which a test DOM may have hidden. */
  runtimeClasses?(): BlobClasses | undefined;
}

/** The adapters of this build, in the order in which they are asked. */
export const adapters: Adapter[] = [];

/** The first answer that is not undefined. */
export function firstAnswer<A, T>(list: readonly A[], ask: (adapter: A) => T | undefined): T | undefined {
  for (const adapter of list) {
    const answer = ask(adapter);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
