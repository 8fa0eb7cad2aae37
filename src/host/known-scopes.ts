import { type GlobalScope, globalScope } from '../platform/runtime.js';
import { weakly } from '../platform/weak-reference.js';

const targets = new Set<{ deref(): GlobalScope | undefined }>();

/** Notes a target of `install()`, without keeping it alive. Returns a function that forgets it. */
export function addScope(scope: GlobalScope): () => void {
  const reference = weakly(scope);
  targets.add(reference);
  return () => void targets.delete(reference);
}

/** The global and each target that an `install()` is in force on. */
export function knownScopes(): GlobalScope[] {
  return [globalScope, ...Array.from(targets, (reference) => reference.deref())].filter((scope) => !!scope);
}
