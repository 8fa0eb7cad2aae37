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
