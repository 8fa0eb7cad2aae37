// The suites that run inside a host, each in a fresh process, page or worker.
import { createRunner } from '../../../spec-tests/harness/runner.js';
import { defineCases } from '../../../spec-tests/index.js';
import { defineForcedInstall } from './forced-install.js';
import { definePlainInstall } from './plain-install.js';

const suites = {
  spec: ({ describe, it, load, host }) => defineCases({ describe, it, host, api: load() }),
  plain: definePlainInstall,
  forced: defineForcedInstall,
};

/**
 * Declares `options.suite`, and returns a function that runs it and resolves to the results.
 * `options.load()` runs the polyfill and returns the ponyfill's exports.
 */
export function prepare(options, define = suites[options.suite]) {
  const { describe, it, run } = createRunner();
  define({ describe, it, ...options });
  const results = [];
  return () => run((result) => results.push(result)).then(() => results);
}
