import { extend } from '../../bridge/extensions.js';
import { assignOver, member } from '../../platform/runtime.js';
import type { TestTool } from '../kit.js';

/** Jest's one private name, for where it has no global `expect`. Without it, only this package's Files differ there. */
function hiddenExpect(scope: object): object | undefined {
  const testers = member(member(scope, Symbol.for('$$jest-matchers-object')), 'customEqualityTesters');
  return Array.isArray(testers) ? { addEqualityTesters: (added: unknown[]) => testers.push(...added) } : undefined;
}

/** Jest makes `expect` only after `setupFiles`. Without `injectGlobals` nothing tells when, so each new Blob looks. */
export const jest: TestTool = (patches, extendExpect) => {
  const target = patches.target as object;
  extend(patches, {
    instance(instance) {
      extendExpect(hiddenExpect(target));
      return instance;
    },
  });
  if ('expect' in target || !member(member(member(target, 'process'), 'env'), 'JEST_WORKER_ID')) return;
  patches.define(target, 'expect', {
    set(value: unknown) {
      assignOver(target, 'expect', value);
      extendExpect(value);
    },
  });
};
