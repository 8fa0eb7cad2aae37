import { attempt, globalScope, member } from '../../platform/runtime.js';
import type { TestTool } from '../kit.js';

/** `bun test` has no global `expect`, but its module can be had without an import. */
export const bunTest: TestTool = (_patches, { tester, serializer }) => {
  if (!globalScope.Bun) return;
  type Expect = Partial<Record<'addEqualityTesters' | 'addSnapshotSerializer', (added: unknown) => void>>;
  const expect = member(process.getBuiltinModule?.('bun:test'), 'expect') as Expect | undefined;
  // Older releases have these as stubs that throw.
  attempt(() => expect?.addEqualityTesters?.([tester]));
  attempt(() => expect?.addSnapshotSerializer?.(serializer));
};
