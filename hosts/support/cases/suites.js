// The suites that run inside a host, each in a fresh process, page or worker.
import { createRunner } from '../../../spec-tests/harness/runner.js';
import { defineCases } from '../../../spec-tests/index.js';
import { defineForcedInstall } from './forced-install.js';
import { definePlainInstall } from './plain-install.js';
import { scope } from './scope.js';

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
  // A runtime ends on one, but a browser only logs it.
  scope.addEventListener?.('unhandledrejection', ({ reason }) => {
    const title = `an unhandled rejection after "${results[results.length - 1]?.title}"`;
    results.push({ title, status: 'failed', error: String(reason) });
  });
  return () => run((result) => results.push(result)).then(() => results);
}
