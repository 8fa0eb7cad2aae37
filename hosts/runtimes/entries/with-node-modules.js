// Runs one suite in Node, Bun or Deno.
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { Worker as Thread } from 'node:worker_threads';
import { prepare } from '../../support/cases/suites.js';

const require = createRequire(import.meta.url);

function load() {
  require('file-api-polyfill/polyfill');
  return require('file-api-polyfill');
}

async function collectReportedErrors(action) {
  const errors = [];
  const collect = (error) => errors.push(error);
  process.on('uncaughtException', collect);
  await action().finally(() => process.off('uncaughtException', collect));
  return errors;
}

function newEchoWorker() {
  if (globalThis.Worker) {
    return new Worker(new URL('../../support/cases/echo-worker.js', import.meta.url).href, { type: 'module' });
  }
  const source = "const port = require('worker_threads').parentPort; port.on('message', (m) => port.postMessage(m));";
  const thread = new Thread(source, { eval: true });
  const addEventListener = (type, listener) => thread.once(type, (data) => listener({ data }));
  return Object.assign(thread, { addEventListener });
}

const run = prepare({
  ...JSON.parse(process.argv[2]),
  load,
  host: { evaluateInNewRealm: runInNewContext, collectReportedErrors },
  newEchoWorker,
});
process.stdout.write(`${JSON.stringify(await run())}\n`);
