import { isObject, member } from '../../platform/runtime.js';

/** What jsdom keeps on `object` under a symbol of its own. */
export function slotOf(object: unknown, description: 'impl' | 'wrapper'): unknown {
  const key = isObject(object) && Object.getOwnPropertySymbols(object).find((it) => it.description === description);
  return key ? member(object, key) : undefined;
}
