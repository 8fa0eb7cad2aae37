import type { Patches } from '../../host/patches.js';
import { assignOver, isCallable, isObject, member } from '../../platform/runtime.js';

// Jest's `expect`, whose extension points Vitest shares.

/** The runner's equality, as the matcher in use means it. */
export type Equals = (a: unknown, b: unknown) => boolean;

/** Gives undefined for a pair that is left to the runner. */
export type Compare = (received: object, expected: object, equals: Equals) => boolean | undefined;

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
      if (plugins.some((plugin) => plugin.test(value))) {
        return print(value, { ...config, plugins }, indentation, depth, refs);
      }
      const outer = refs as unknown[];
      if (outer.includes(value)) return '[Circular]';
      return print(standIn(value), config, indentation, depth, [...outer, value]);
    },
  };
  return serializer;
}

interface TesterContext {
  equals(a: unknown, b: unknown, testers: unknown[], isStrict: boolean): boolean;
}

function toTester(compare: Compare): unknown {
  // Each call of the runner's `equals` forgets the cycles that it has seen.
  const underWay: [object, object][] = [];

  return function (this: TesterContext, a: unknown, b: unknown, testers: unknown[]): boolean | undefined {
    if (a === b || !isObject(a) || !isObject(b)) return undefined;
    return compare(a, b, (left, right) => {
      if (underWay.some((pair) => pair[0] === a && pair[1] === b)) return true;
      const isStrict = testers.some((tester) => member(tester, 'name') === 'typeEquality');
      underWay.push([a, b]);
      try {
        return this.equals(left, right, testers, isStrict);
      } finally {
        underWay.pop();
      }
    });
  };
}

/**
 * Adds a tester and a serializer as soon as the runner has an `expect`: Jest makes it only after `setupFiles`.
 * Returns a function that tries again, since without `injectGlobals` nothing tells when that is.
 */
export function extendExpect(patches: Patches, compare: Compare, standIn: StandIn): () => void {
  const target = patches.target as object;
  let hasTester = false;
  let hasSerializer = false;

  const extend = (): void => {
    if (!hasTester) {
      const testers = member(member(target, Symbol.for('$$jest-matchers-object')), 'customEqualityTesters');
      hasTester = Array.isArray(testers) && testers.push(toTester(compare)) > 0;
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
        assignOver(target, 'expect', value);
        extend();
      },
    });
  }
  return extend;
}
