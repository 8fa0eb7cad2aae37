// Runs in Hermes ahead of an app's bundle: it starts the device, and gives the app's entry its `harness`.
/* global OPTIONS */
import { prepare as prepareScenarios } from '../gate/run-scenarios.js';
import { portable } from '../gate/scenarios/portable.js';
import { prepare as prepareSuite } from '../support/cases/suites.js';
import { everyday } from './cases/everyday.js';
import { defineInstalled } from './cases/installed.js';
import { defineMainJob } from './cases/main-job.js';
import { defineNotInstalled } from './cases/not-installed.js';
import { defineWithoutProvider } from './cases/without-provider.js';
import { device } from './native/device.js';
import { runEventLoop } from './native/event-loop.js';
import { startDevice } from './native/index.js';

const suites = {
  installed: defineInstalled,
  notInstalled: defineNotInstalled,
  withoutProvider: defineWithoutProvider,
  mainJob: (tools) => defineMainJob(tools, OPTIONS),
};

let runScenarios;
let report = { crash: 'The app never finished.' };

function run(modules) {
  if (runScenarios) return runScenarios({ modules });
  // The globals are not the ponyfill's classes here.
  const load = () => ({ ...modules.ponyfill(), ...(OPTIONS.way !== 'without' && { Blob, File, FileReader }) });
  return prepareSuite({ ...OPTIONS, modules, load }, suites[OPTIONS.suite])();
}

startDevice(OPTIONS);

globalThis.harness = {
  way: OPTIONS.way,

  beforeImport() {
    if (OPTIONS.suite === 'gate') runScenarios = prepareScenarios([...portable, ...everyday], { origin: device.origin });
  },

  start(modules) {
    run(modules).then((result) => (report = { result }), (error) => (report = { crash: `${error}\n${error.stack}` }));
  },

  finish() {
    runEventLoop((error) => device.crashes.push(`${error}\n${error?.stack}`));
    print(JSON.stringify({ ...report, uncaught: device.crashes }));
  },
};
