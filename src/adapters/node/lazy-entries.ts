import { isLazy, lookAlikeOf } from '../../bridge/apis/lazy-files.js';
import { extend } from '../../bridge/extensions.js';
import { areRuntimes } from '../../host/api-classes.js';
import type { Patches } from '../../host/patches.js';

/** Node's FormData can rename such a File and still read it by its methods, where a new File over it would be empty. */
export function keepLazyEntries(patches: Patches): void {
  if (!areRuntimes(patches.target, 'form')) return;
  extend(patches, {
    formEntry(entry) {
      if (entry.filename !== undefined && isLazy(entry.value)) entry.value = lookAlikeOf(entry.value);
    },
  });
}
