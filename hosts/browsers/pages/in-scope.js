// Runs the suite that the URL names, in this window or worker, and posts the results to the server.
import { host } from '../../../spec-tests/browser/host.js';
import { prepare } from '../../support/cases/suites.js';

const options = JSON.parse(new URLSearchParams(location.search).get('options'));

function report(results) {
  return fetch(`/box/${options.box}`, { method: 'POST', body: JSON.stringify(results) });
}

const failure = (error) => [{ title: 'loading', status: 'failed', error: String(error) }];

export async function runSuite(load, define) {
  try {
    const run = prepare({ ...options, load, host, origin: location.origin }, define);
    await report(await run());
  } catch (error) {
    await report(failure(error));
  }
}

/** Calls `start` in the window, or in a worker of this same script if the options ask for one. */
export function runInPlace(start) {
  if (!self.document || !options.inWorker) return start();
  self.worker = new Worker(document.currentScript.src + location.search);
  self.worker.onerror = ({ message }) => report(failure(message));
}

/** Runs a suite in which `load()` evaluates the classic script at `path`. */
export function runOnScript(path, define) {
  runInPlace(async () => {
    // An inline script runs at once, so nothing else changes the window between two snapshots of it.
    const text = self.document && await (await fetch(path)).text();
    await runSuite(() => {
      if (text) document.head.appendChild(Object.assign(document.createElement('script'), { text }));
      else importScripts(path);
      return self.FileAPIPolyfill;
    }, define);
  });
}
