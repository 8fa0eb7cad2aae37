// The worker thread of in-node.js, made to look enough like a web worker for testharness.js.
import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import * as polyfill from 'file-api-polyfill';

const evaluate = (filename) => runInThisContext(readFileSync(filename, 'utf8'), { filename });
const [testharness, ...files] = workerData.files;

polyfill.install({ force: true });
globalThis.FileAPIPolyfill = polyfill;
globalThis.self = globalThis;
// Node 20 has no navigator, and the tests of line endings ask it for the platform.
globalThis.navigator ??= { platform: process.platform === 'win32' ? 'Win32' : process.platform };
// Worker tests import only the harness, which is loaded below.
globalThis.importScripts = () => {};

evaluate(testharness);
// Defined after testharness.js has chosen its shell mode. idlharness.js judges [Exposed] by it.
globalThis.DedicatedWorkerGlobalScope = class {
  static [Symbol.hasInstance](value) {
    return value === globalThis;
  }
};

self.add_result_callback((test) => {
  parentPort.postMessage({ subtest: { name: test.name, passed: test.status === test.PASS, message: test.message } });
});
self.add_completion_callback((tests, { status, OK, message }) => {
  parentPort.postMessage({ error: status === OK ? undefined : `Harness error: ${message}` });
});

files.forEach(evaluate);
runInThisContext(workerData.source);
