import { markAsOurs } from '../host/replaced.js';
import { member } from '../platform/runtime.js';

/** Gives a class the shape of an interface object: https://webidl.spec.whatwg.org/#interface-object */
export function defineInterface(Class: { prototype: object }, name: string, constants?: Record<string, number>): void {
  const { prototype } = Class;
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (key === 'constructor') continue;
    const { get, set, value } = Object.getOwnPropertyDescriptor(prototype, key) as Record<string, object | undefined>;
    Object.defineProperty(prototype, key, { enumerable: true });
    // Lowering classes to ES5 loses these names.
    if (get) setName(get, `get ${key}`);
    if (set) setName(set, `set ${key}`);
    if (value) setName(value, key);
  }
  for (const [key, value] of Object.entries(constants ?? {})) {
    for (const holder of [Class, prototype]) Object.defineProperty(holder, key, { value, enumerable: true });
  }
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  setName(Class, name);
  markAsOurs(Class);
}

function setName(func: object, name: string): void {
  if (member(func, 'name') !== name) Object.defineProperty(func, 'name', { value: name, configurable: true });
}

/** The error of a failed brand check. */
export function illegalInvocation(interfaceName: string, member: string): TypeError {
  return new TypeError(`${interfaceName}.${member}: 'this' is not a ${interfaceName}.`);
}
