import type { Patches } from '../install/patches.js';
import { installedKit, ownKit } from './kit.js';

/** What the setup line adds to a test environment, once the File API there is ours. */
export function equipTests(patches: Patches): void {
  patches.define(patches.target, installedKit, { value: ownKit });
}
