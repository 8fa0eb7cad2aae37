type Same<A, B> = 0 extends 1 & (A | B) ? false : [A, B] extends [B, A] ? true : false;

/** `is<T>()(value)` compiles only if `value` has the type `T`. Unlike an assignment, it refuses `any`. */
export declare function is<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;

// @ts-expect-error It refuses another type.
is<string>()(1);
// @ts-expect-error It refuses `any`.
is<string>()(JSON.parse(''));
