// Bundled, and loaded in each environment ahead of the package.
import { prepare } from '../run-scenarios.js';
import { scenarios } from '../scenarios/all.js';

/** `only` narrows the table by title. With `isFirst`, nothing touches the host before the package does. */
export function start({ only = '', isFirst, ...settings }, host) {
  const chosen = scenarios
    .filter(({ title }) => new RegExp(only).test(title))
    .filter(({ title }) => !(isFirst && /earlier/.test(title)));
  return prepare(chosen, { ...settings, ...host });
}
