import { attempt, isCallable, isObject, member } from '../platform/runtime.js';

// The extension points of Jest's `expect`, which other runners have taken over.

/** The runner's equality, as the matcher in use means it. */
export type Equals = (a: unknown, b: unknown) => boolean;

/** Gives undefined for a pair that is left to the runner. */
type Compare = (received: object, expected: object, equals: Equals) => boolean | undefined;

/** The value that a snapshot shows in place of another, or undefined for one that is left as it is. */
type StandIn = (value: unknown) => object | undefined;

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

function toTester(compare: Compare): object {
  // Each call of the runner's `equals` forgets the cycles that it has seen.
  const underWay: [object, object][] = [];

  return function (this: TesterContext, a: unknown, b: unknown, testers: unknown[]): boolean | undefined {
    if (!isObject(a) || !isObject(b)) return undefined;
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

/** Gives a function that uses each extension point on the first `expect` that has it. */
export function createExtender(compare: Compare, standIn: StandIn): (expect: unknown) => void {
  const left = new Map<string, unknown>([
    ['addEqualityTesters', [toTester(compare)]],
    ['addSnapshotSerializer', toSerializer(standIn)],
  ]);
  return (expect) =>
    left.forEach((added, name) => {
      const add = member(expect, name);
      // A runner may have one as a stub that throws.
      if (isCallable(add) && left.delete(name)) attempt(() => add.call(expect, added));
    });
}
