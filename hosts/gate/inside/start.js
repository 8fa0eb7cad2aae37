// Bundled, and loaded in each environment ahead of the package.
import { prepare } from '../run-scenarios.js';
import { scenarios } from '../scenarios/all.js';
import { NAME, TEXT, TYPE } from '../scenarios/tools.js';

/** `only` and `skip` are patterns that narrow the table by title. */
export function start({ only = '', skip = [], patience, ...settings }, host) {
  const chosen = scenarios
    .filter(({ title }) => new RegExp(only).test(title) && !skip.some((pattern) => new RegExp(pattern).test(title)));
  return prepare(chosen, { ...settings, ...host }, patience);
}

/**
 * The rest of `host` for scenarios/ponyfill.js, to be made before forcing. `classes` are the host's or the
 * package's.
 */
export function usePonyfill({ usesPonyfill }, classes) {
  return usesPonyfill && { ponyfillFile: new classes.File([TEXT], NAME, { type: TYPE, lastModified: 42 }) };
}
