import { tools } from '../adapters/kit-list.js';
import type { Patches } from '../host/patches.js';
import { useAdapters } from '../host/adapters.js';
import { member } from '../platform/runtime.js';
import { mendAssertions } from './assertions.js';
import { DataTransfer } from './data-transfer.js';
import { domBlobs } from './dom.js';
import { installedKit, ownKit } from './kit.js';
import { createStructuredClone } from './structured-clone.js';

/** What the setup line adds to a test environment, once the File API there is ours. */
export function equipTests(patches: Patches): void {
  const target = patches.target as object;
  const lacks = (name: string): boolean => member(target, name) === undefined;

  patches.define(target, installedKit, { value: ownKit });
  useAdapters([domBlobs]);
  if (lacks('DataTransfer') && !lacks('document')) {
    for (const holder of [target, member(target, 'window') ?? target]) {
      patches.set(holder, 'DataTransfer', DataTransfer, false);
    }
  }
  const structuredClone = lacks('structuredClone') && createStructuredClone();
  if (structuredClone) patches.set(target, 'structuredClone', structuredClone);
  const assertions = mendAssertions(patches);
  for (const prepare of tools) prepare(patches, assertions);
}
