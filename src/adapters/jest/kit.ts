import { assignOver, isCallable, member } from '../../platform/runtime.js';
import type { TestTool } from '../kit.js';

/**
 * Extends Jest's `expect`, and Vitest's, as soon as there is one: Jest makes it only after `setupFiles`. Without
 * `injectGlobals` nothing tells when that is, so each new Blob tries again.
 */
export const jest: TestTool = (patches, { tester, serializer, onBlob }) => {
  const target = patches.target as object;
  let hasTester = false;
  let hasSerializer = false;

  const extend = (): void => {
    if (!hasTester) {
      const testers = member(member(target, Symbol.for('$$jest-matchers-object')), 'customEqualityTesters');
      hasTester = Array.isArray(testers) && testers.push(tester) > 0;
    }
    if (!hasSerializer) {
      const expect = member(target, Symbol.for('expect-global')) ?? member(target, 'expect');
      const add = member(expect, 'addSnapshotSerializer');
      hasSerializer = isCallable(add);
      if (isCallable(add)) add.call(expect, serializer);
    }
  };

  extend();
  onBlob(extend);
  const isJest = member(member(member(target, 'process'), 'env'), 'JEST_WORKER_ID') !== undefined;
  if (isJest && !('expect' in target)) {
    patches.define(target, 'expect', {
      set(value: unknown) {
        assignOver(target, 'expect', value);
        extend();
      },
    });
  }
};
