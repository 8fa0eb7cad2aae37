import type { Patches } from '../../host/patches.js';
import { isLazy, lookAlikeOf } from '../../bridge/apis/lazy-files.js';
import { runtimeClasses } from '../../host/classes.js';
import { formClasses } from './families.js';
import { internalKeys } from './handle.js';

/** Node's FormData can rename such a File and still read it by its methods, where a new File over it would be empty. */
export function keepLazyEntries(patches: Patches): void {
  const { target } = patches;
  if (!internalKeys() || formClasses(target)?.Blob !== runtimeClasses()?.Blob) return;
  for (const method of ['append', 'set']) {
    patches.wrap(target.FormData?.prototype, method, (call, args) => {
      const [name, value, filename] = args;
      return call(filename !== undefined && isLazy(value) ? [name, lookAlikeOf(value), filename] : args);
    });
  }
}
