// Evaluated in an unusual host before the package. The host then calls `beforeLoad()`, loads the package, and calls
// `afterLoad()` and `runJob()`.
/* global SETTINGS, FileAPIPolyfill */
import { checkDetection } from '../../support/detect.js';
import * as job from '../../support/main-job.js';
import { watchStrayErrors } from '../../support/stray-errors.js';
import { checks, omissions } from './checks.js';

const scope = globalThis;
const { place, origin, id, force, install, isLite, isPonyfill } = SETTINGS;
const { fetch, setTimeout } = scope;
const native = job.globalClasses();

const outcomes = {};
watchStrayErrors((error) => (outcomes['nothing is left uncaught'] = { threw: String(error) }), scope);

let earlier, findMisdetection, ours;

scope.beforeLoad = () => {
  earlier = { ...job.globalClasses(), FileList: scope.FileList };
  findMisdetection = checkDetection();
};

scope.afterLoad = () => {
  if (!isLite || isPonyfill) ours = FileAPIPolyfill;
  if (install || force) ours.install({ force });
  if (isLite || force) return;
  const wrong = findMisdetection();
  outcomes['it adds what missingFeatures() named'] = wrong ? { wrong } : 'right';
};

async function run() {
  const common = { origin, native, earlier, ours, force, hostFile: job.newFile(native), forHost: (file) => file };
  const uploads = { ...job.fetchSteps, ...(scope.XMLHttpRequest && job.xhrSteps) };

  async function runPhase(phase, steps, api) {
    const all = { ...common, ...api, isGlobal: phase === 'global' };
    const omitted = omissions[place]?.(all) ?? /$^/;
    const chosen = Object.fromEntries(Object.entries(steps).filter(([title]) => !omitted.test(title)));
    // A check may depend on being the first to read.
    for (const [title, check] of Object.entries(checks[place]?.(all) ?? {})) {
      if (check) await job.runSteps(outcomes, phase, { [title]: check }, all);
    }
    await job.runSteps(outcomes, phase, chosen, all);
  }

  if (ours) {
    const steps = { ...job.readingSteps, ...job.syncSteps, ...(!isLite && uploads) };
    await runPhase('exported', steps, { ...ours, isLite, forHost: ours.toNative });
  }
  if (isPonyfill) return;
  // The lite script supplies no File, so a program there has only the host's files.
  const classes = { ...job.globalClasses(), ...(isLite && { File: native.File }) };
  await runPhase('global', { ...job.readingSteps, ...uploads }, { ...classes, isLite });
}

scope.runJob = async () => {
  outcomes['the job runs to its end'] = await job.outcomeOf(run, 170000);
  // A host tells of a rejection in a later task.
  await new Promise((resolve) => setTimeout(resolve, 20));
  const results = Object.entries(outcomes).map(([title, outcome]) => {
    if (outcome === 'right') return { title, status: 'passed' };
    return { title, status: 'failed', error: Object.values(outcome)[0] };
  });
  await fetch(`${origin}/box/${id}`, { method: 'POST', body: JSON.stringify(results) });
};
