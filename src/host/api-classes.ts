// Where a test DOM lies over a runtime, each API takes the blobs of one of the two.
import type { GlobalScope } from '../platform/runtime.js';
import { adapters, type APIGroup, type BlobClasses, firstAnswer } from './adapters.js';
import { hostClasses, runtimeClasses } from './classes.js';

/** The classes whose instances a group of the scope's APIs takes. */
export function classesOf(scope: GlobalScope, group: APIGroup): BlobClasses | undefined {
  return firstAnswer(adapters(), (adapter) => adapter.classesOf?.(scope, group)) ?? hostClasses(scope);
}

/** Whether these groups of the scope's APIs are the runtime's own, and not a test DOM's. */
export function areRuntimes(scope: GlobalScope, ...groups: APIGroup[]): boolean {
  const runtime = runtimeClasses();
  return runtime !== undefined && groups.every((group) => classesOf(scope, group)?.Blob === runtime.Blob);
}
