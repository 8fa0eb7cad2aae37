// Runs scenarios inside an environment.
//
// A scenario is `{ title, early?(host), run(host, taken) }`. It passes unless `run` throws, rejects or hangs. It need
// not say where it applies: where it fails without us, it does not count. `early` runs before we are installed, and
// `run` gets what it returned.
//
// `host` has what the environment can give of: `origin`, of ../support/server.js; `load(name)`, a library or a module
// of Node's; `loadAfresh(name)`; `fileOnDisk`; `runner`, the `jest` or `vi` object; `expect`; and Node's real
// `process`. `run` also gets `after(step)`, to clean up.
import { checkDetection } from '../support/detect.js';
import { watchStrayErrors } from '../support/stray-errors.js';

const scope = typeof globalThis === 'undefined' ? self : globalThis;

const features = {
  Blob: () => scope.Blob,
  File: () => scope.File,
  FileList: () => scope.FileList,
  FileReader: () => scope.FileReader,
  textStream: () => scope.Blob?.prototype.textStream,
};
// A host that lacks nothing gets only the script tag's own global.
const watched = {
  ...features,
  fetch: () => scope.fetch,
  readAsText: () => scope.FileReader?.prototype?.readAsText,
  FileAPIPolyfill: () => scope.FileAPIPolyfill,
};

function watch() {
  const names = Object.keys(watched);
  const values = names.map((name) => watched[name]());
  return () => names.filter((name, index) => watched[name]() !== values[index]);
}

function attempt(step) {
  try {
    return { value: step() };
  } catch (error) {
    return { error };
  }
}

function describe(error) {
  const cause = error?.cause?.message ? ` (${error.cause.message})` : '';
  return (error?.message ? `${error.name}: ${error.message}${cause}` : String(error)).slice(0, 400);
}

/**
 * Call this before installing, and the function that it returns after, with any more of `host`. That resolves to a
 * report for compare.js: `outcomes` maps each title to `true` or to its error, and `stray` lists the errors that
 * nothing caught, each with the scenario that was running when the host told of it.
 * `patience`, in milliseconds, is only there to end a hang.
 */
export function prepare(scenarios, host = {}, patience = 15000) {
  const { setTimeout, clearTimeout } = scope;
  const taken = scenarios.map(({ early }) => attempt(() => early?.(host)));
  const changesSinceEarly = watch();
  const findMisdetection = checkDetection();

  function outcomeOf({ run }, early, lateHost) {
    if ('error' in early) return describe(early.error);
    const cleanUps = [];
    let timer;
    return new Promise((resolve, reject) => {
      timer = setTimeout?.(() => reject(new Error('It never finished.')), patience);
      const after = (step) => cleanUps.unshift(step);
      Promise.resolve(run({ ...host, ...lateHost, after }, early.value)).then(resolve, reject);
    })
      .then(() => true, describe)
      .then((outcome) => {
        cleanUps.forEach(attempt);
        clearTimeout?.(timer);
        return outcome;
      });
  }

  return async (lateHost) => {
    const changed = changesSinceEarly();
    const misdetection = findMisdetection();
    const changesSinceStart = watch();
    const lacking = Object.keys(features).filter((name) => typeof features[name]() !== 'function');
    const outcomes = {};
    const stray = [];
    let title;
    watchStrayErrors((error) => stray.push({ title, error: describe(error) }), scope, host.process);
    for (let index = 0; index < scenarios.length; index++) {
      title = scenarios[index].title;
      outcomes[title] = await outcomeOf(scenarios[index], taken[index], lateHost);
      // What one scenario leaves behind would fail the next ones in all three ways, and so hide their harm.
      const changes = changesSinceStart();
      if (changes.length > 0) throw new Error(`"${title}" changed ${changes}.`);
    }
    // A host tells of a rejection in a later task.
    if (setTimeout) await new Promise((resolve) => setTimeout(resolve, 50));
    return { changed, lacking, outcomes, stray, misdetection };
  };
}
