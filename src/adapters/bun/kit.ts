import { globalScope, member } from '../../platform/runtime.js';
import type { TestTool } from '../kit.js';

/** `bun test` has no global `expect`, but its module can be had without an import. */
export const bunTest: TestTool = (_patches, extendExpect) => {
  if (globalScope.Bun) extendExpect(member(process.getBuiltinModule?.('bun:test'), 'expect'));
};
