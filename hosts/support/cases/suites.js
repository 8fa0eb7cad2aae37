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
  scope.addEventListener?.('unhandledrejection', ({ promise, reason }) => {
    const title = `an unhandled rejection after "${results[results.length - 1]?.title}"`;
    const failure = { title, status: 'failed', error: String(reason) };
    results.push(failure);
    // With no promises of the engine's, the cases and the package each have a library of them, with jobs in tasks. So
    // the cases' may report a promise just before the package's takes it up.
    scope.addEventListener('rejectionhandled', (event) => {
      if (!event.isTrusted && event.promise === promise) results.splice(results.indexOf(failure), 1);
    });
  });
  return () => run((result) => results.push(result)).then(() => results);
}
