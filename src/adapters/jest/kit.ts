import type { Patches } from '../../install/patches.js';
import { isCallable, member } from '../../platform/runtime.js';

// Jest's `expect`, whose extension points Vitest shares.

export type Equals = (a: unknown, b: unknown, testers: unknown[], isStrict?: boolean) => boolean;

/** Gives undefined for a pair that is left to the runner. */
export type Tester = (this: { equals: Equals }, a: unknown, b: unknown, testers: unknown[]) => boolean | undefined;

/** The value that a snapshot shows in place of another, or undefined for one that is left as it is. */
export type StandIn = (value: unknown) => object | undefined;

interface Serializer {
  test(value: unknown): boolean;
  serialize(value: unknown, config: { plugins: Serializer[] }, ...rest: unknown[]): unknown;
}

function toSerializer(standIn: StandIn): Serializer {
  const serializer: Serializer = {
    test: (value) => standIn(value) !== undefined,
    serialize(value, config, indentation, depth, refs, printer) {
      // Vitest loads a project's own serializers first, which would leave them behind this one.
      const plugins = config.plugins.filter((plugin) => plugin !== serializer);
      const print = printer as (...args: unknown[]) => unknown;
      return plugins.some((plugin) => plugin.test(value))
        ? print(value, { ...config, plugins }, indentation, depth, refs)
        : print(standIn(value), config, indentation, depth, refs);
    },
  };
  return serializer;
}

/** Whether the testers of a comparison are those of `toStrictEqual`. */
export function isStrict(testers: unknown[]): boolean {
  return testers.some((tester) => member(tester, 'name') === 'typeEquality');
}

/**
 * Adds a tester and a serializer as soon as the runner has an `expect`: Jest makes it only after `setupFiles`.
 * Returns a function that tries again, since without `injectGlobals` nothing tells when that is.
 */
export function extendExpect(patches: Patches, tester: Tester, standIn: StandIn): () => void {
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
      if (isCallable(add)) add.call(expect, toSerializer(standIn));
    }
  };

  extend();
  const isJest = member(member(member(target, 'process'), 'env'), 'JEST_WORKER_ID') !== undefined;
  if (isJest && !('expect' in target)) {
    patches.define(target, 'expect', {
      set(value: unknown) {
        Object.defineProperty(target, 'expect', { value, writable: true, enumerable: true, configurable: true });
        extend();
      },
    });
  }
  return extend;
}
