// Runs the suite that the URL names, in this window or worker, and posts the results to the server.
import { host } from '../../../spec-tests/browser/host.js';
import { prepare } from '../../support/cases/suites.js';

export const options = JSON.parse(new URLSearchParams(location.search).get('options'));

export function report(results) {
  return fetch(`/box/${options.box}`, { method: 'POST', body: JSON.stringify(results) });
}

export const failure = (error) => [{ title: 'loading', status: 'failed', error: String(error) }];

export async function runSuite(load, define) {
  try {
    const run = prepare({ ...options, load, host, origin: location.origin }, define);
    await report(await run());
  } catch (error) {
    await report(failure(error));
  }
}

/** Runs a suite in the window or in a worker, where `load()` evaluates the classic script at `path`. */
export function runOnScript(path, define) {
  if (!self.document) {
    runSuite(() => {
      importScripts(path);
      return self.FileAPIPolyfill;
    }, define);
  } else if (options.inWorker) {
    self.worker = new Worker(document.currentScript.src + location.search);
    self.worker.onerror = ({ message }) => report(failure(message));
  } else {
    // An inline script runs at once, so nothing else changes the window between two snapshots of it.
    fetch(path).then((response) => response.text()).then((text) => runSuite(() => {
      document.head.appendChild(Object.assign(document.createElement('script'), { text }));
      return self.FileAPIPolyfill;
    }, define));
  }
}
