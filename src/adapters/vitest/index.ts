import type { HostAdapter } from '../../bridge/adapter.js';
import { ownData } from '../../file-api/blob-data.js';
import { isBlobOf } from '../../host/brands.js';
import { runtimeClasses } from '../../host/classes.js';
import { hostValue } from '../../host/replaced.js';
import { builtin, isSandbox } from '../../platform/node-builtins.js';
import { globalScope } from '../../platform/runtime.js';
import { shareTasksWith } from '../../platform/tasks.js';

/** A test's clock takes the place of Node's own timers here, so it drove the DOM's FileReader. It must drive ours. */
function onFakeClock(drain: () => void): (() => void) | undefined {
  const { setTimeout, clearTimeout } = globalScope;
  if (!setTimeout || !('clock' in setTimeout)) return undefined;
  const timer = setTimeout(drain, 0);
  return () => clearTimeout?.(timer);
}

/** Vitest, and any other tool that copies a DOM's window onto Node's global. */
export const vitest: HostAdapter = {
  applies: (scope) => scope === globalScope && scope.document !== undefined && scope.process !== undefined,

  // Its subclass of Node's URL would, in the vm pools, take Node's own blobs for the DOM's too.
  createURL(blob) {
    const NodeBlob = runtimeClasses()?.Blob;
    if (!NodeBlob || ownData(blob) || !isBlobOf(NodeBlob, blob)) return undefined;
    const Base = Object.getPrototypeOf(globalScope.URL ?? {}) as object;
    return hostValue(Base, 'createObjectURL')?.call(Base, blob) as string | undefined;
  },

  bridge(patches) {
    // In a sandbox, as Jest's, the DOM keeps the real timers.
    if (builtin('util') && !isSandbox() && patches.target.FileReader) patches.onUndo(shareTasksWith(onFakeClock));
  },
};
