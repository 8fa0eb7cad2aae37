import { list } from '#adapters';
import { adaptersFor, type HostAdapter } from '../bridge/adapter.js';
import { adapters } from '../host/adapters.js';
import type { GlobalScope } from '../platform/runtime.js';

// The builds for runtimes always hold this module. A bundler for browsers keeps it only along with an install.
adapters.push(...list);

export function adaptersToInstall(target: GlobalScope): HostAdapter[] {
  return adaptersFor(target);
}
