import { isTestingLibraryAsking } from '../adapters/testing-library/kit.js';
import type { Patches } from '../host/patches.js';
import { adapters } from '../host/adapters.js';
import { assignOver, member } from '../platform/runtime.js';
import { mendAssertions } from './assertions.js';
import { DataTransfer } from './data-transfer.js';
import { domBlobs } from './dom.js';
import { installedKit, ownKit } from './kit.js';
import { createStructuredClone } from './structured-clone.js';

function supplyDataTransfer(patches: Patches, target: object): void {
  const get = (): unknown => (isTestingLibraryAsking(get) ? undefined : DataTransfer);
  const set = (value: unknown): void => assignOver(target, 'DataTransfer', value);
  patches.define(target, 'DataTransfer', { get, set });
}

/** What the setup line adds to a test environment, once the File API there is ours. */
export function equipTests(patches: Patches): void {
  const target = patches.target as object;
  const lacks = (name: string): boolean => member(target, name) === undefined;

  patches.define(target, installedKit, { value: ownKit });
  adapters.push(domBlobs);
  mendAssertions(patches);
  if (lacks('DataTransfer') && !lacks('document')) supplyDataTransfer(patches, target);
  const structuredClone = lacks('structuredClone') && createStructuredClone();
  if (structuredClone) patches.set(target, 'structuredClone', structuredClone);
}
