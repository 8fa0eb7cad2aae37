// Breaks this scope as a generated host asks, then runs the main job in it.
import { checkDetection } from '../../support/detect.js';
import * as job from '../../support/main-job.js';

const scope = globalThis;
const { defineProperty, getOwnPropertyDescriptor } = Object;

const newStub = () => function () {
  throw new Error('Stubbed out.');
};

const replacements = {
  // An object such as `crypto` keeps its data, and its methods throw.
  'a stub': (real) => (real && typeof real === 'object'
    ? new Proxy({}, { get: (_, key) => (typeof real[key] === 'function' ? newStub() : real[key]) })
    : newStub()),
  'an unrelated class': () => class Unrelated {},
};

/** `path` is a global's name, or a member's, such as `URL.createObjectURL`. False if the host cannot have the fault. */
function applyFault(path, fault, fromOtherRealm) {
  const keys = path.split('.');
  const key = keys.pop();
  const holder = keys.reduce((object, name) => object[name], scope);
  const set = (value) => !!defineProperty(holder, key, { value, writable: true, configurable: true });
  if (getOwnPropertyDescriptor(holder, key)?.configurable === false) return false;
  if (fault === 'absent') {
    // Every host has a name for its global object.
    if (!(key in holder) || (key === 'globalThis' && !scope.self)) return false;
    delete holder[key];
    // An inherited one, such as `addEventListener`, serves other objects too, so it is only hidden.
    return !(key in holder) || set(undefined);
  }

  const value = fault in replacements ? replacements[fault](holder[key]) : fromOtherRealm(key);
  return value !== undefined && value !== holder[key] && set(value);
}

/**
 * Resolves to each step's outcome, or to null if this host cannot have the fault. Each of `builds` loads one build and
 * returns what it offers of `classes`, `install` and `force`. With none, the steps show what the host does alone.
 */
export async function runHost({ broken, fault, origin, patience }, builds, fromOtherRealm) {
  const { URL, fetch, document } = scope;
  const hosts = {
    ...job.globalClasses(),
    createObjectURL: URL.createObjectURL.bind(URL),
    revokeObjectURL: URL.revokeObjectURL.bind(URL),
  };
  // In a page a URL has to work in an image or a link too, so an installed `fetch` must not help it.
  const loadURL = async (url) => (document || broken.includes('fetch') ? fetch : scope.fetch)(url);
  const common = { origin, patience, loadURL, hostFile: job.newFile(hosts), forHost: (file) => file };
  const reading = { ...job.readingSteps, ...(!document && job.syncSteps) };
  const uploads = { ...job.fetchSteps, ...(document && job.xhrSteps) };
  const withGlobals = { ...reading, ...uploads, ...job.globalURLSteps };

  if (!broken.every((path) => applyFault(path, fault, fromOtherRealm))) return null;

  const outcomes = {};
  const run = (phase, steps, api) => job.runSteps(outcomes, phase, steps, { ...common, ...api });
  async function succeeds(title, step) {
    outcomes[title] = await job.outcomeOf(step, patience);
    return outcomes[title] === 'right';
  }

  if (builds.length === 0) {
    await run('its own classes', { ...uploads, ...job.globalURLSteps, ...job.exportedURLSteps }, hosts);
    await run('its globals', withGlobals, job.globalClasses());
  }
  for (const { name, load } of builds) {
    let build;
    // Only the main builds add every feature.
    const findMisdetection = name === 'lite' ? undefined : checkDetection();
    if (!await succeeds(`${name}, load: load`, () => void (build = load()))) continue;
    const { classes } = build;
    const steps = { ...reading, ...job.syncSteps, ...(classes.toNative && { ...uploads, ...job.exportedURLSteps }) };
    // Outside a page, a URL that only `resolveObjectURL` knows is of use, and is all that is promised with no install.
    const loadExported = document ? loadURL : async (url) => classes.resolveObjectURL(url);
    await run(`${name}, ponyfill`, steps, { ...classes, forHost: classes.toNative, loadURL: loadExported });
    for (const way of ['install', 'force'].filter((it) => build[it])) {
      let undo;
      if (!await succeeds(`${name}, ${way}: install`, () => void (undo = build[way]()))) continue;
      const wrong = way === 'install' && findMisdetection?.();
      if (wrong) outcomes[`${name}, install: missingFeatures()`] = { wrong };
      // The lite script supplies no File, so a program there has only the host's files.
      const isFileLeft = name === 'lite' && broken.includes('File');
      await run(`${name}, ${way}`, withGlobals, { ...job.globalClasses(), ...(isFileLeft && { File: hosts.File }) });
      if (undo) await succeeds(`${name}, ${way}: undo`, undo);
    }
  }
  return outcomes;
}

export const mainBuild = (classes) =>
  ({ classes, install: () => classes.install(), force: () => classes.install({ force: true }) });
