// One generated host in a worker thread of Node's. The lite entries share the main entry's code there, so one serves.
import { createRequire } from 'node:module';
import process from 'node:process';
import { setImmediate } from 'node:timers/promises';
import vm from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { mainBuild, runHost } from './run-host.js';

const { host, names, manifest } = workerData;
const load = createRequire(manifest);

/** A bare context has only the language. For the rest, a jsdom window is the other realm that Node's users meet. */
function fromOtherRealm(name) {
  const builtIn = vm.runInNewContext(`this.${name}`);
  if (builtIn) return builtIn;
  const { JSDOM } = createRequire(import.meta.url)('jsdom-old');
  return new JSDOM('', { url: host.origin, runScripts: 'outside-only' }).window[name];
}

const loaders = {
  main: () => mainBuild(load('file-api-polyfill')),
  lite: () => ({
    classes: load('file-api-polyfill/lite'),
    install: () => void load('file-api-polyfill/lite/polyfill'),
  }),
};

const stray = [];
// Node's fetch uses globals too, in timers of its own.
const isFromFetch = (error) => /^.*\n.*node:internal\/deps\/undici/.test(error?.stack);
for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(event, (error) => isFromFetch(error) || stray.push(String(error)));
}

const outcomes = await runHost(host, names.map((name) => ({ name, load: loaders[name] })), fromOtherRealm);
await setImmediate();
parentPort.postMessage(outcomes && { outcomes, stray });
