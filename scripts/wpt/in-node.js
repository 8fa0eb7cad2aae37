// Runs testharness.js scripts in a worker thread of their own, with the polyfill forced on its global.
import { Worker } from 'node:worker_threads';

const TIMEOUT_MS = 60000;

/**
 * Evaluates `files`, the first of which is testharness.js, and then `source`.
 * Resolves to `{ subtests: [{ name, passed, message }], error? }`.
 */
export function runInNode({ files, source = '' }) {
  const worker = new Worker(new URL('node-scope.js', import.meta.url), { workerData: { files, source } });
  const subtests = [];
  let timer;
  return new Promise((resolve) => {
    timer = setTimeout(resolve, TIMEOUT_MS, `No result after ${TIMEOUT_MS} ms`);
    worker.on('message', ({ subtest, error }) => (subtest ? subtests.push(subtest) : resolve(error)));
    worker.on('error', (error) => resolve(String(error)));
    worker.on('exit', () => resolve('The thread ran out of work with subtests unfinished'));
  }).then(async (error) => {
    clearTimeout(timer);
    await worker.terminate();
    return { subtests, error };
  });
}
