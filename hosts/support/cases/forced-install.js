// After `install({ force: true })`, our File crosses each of the host's APIs whole.
import { equal, ok } from '../../../spec-tests/harness/assert.js';
import { defineBodies } from './bodies.js';
import { defineBrowserAPIs } from './browser-apis.js';
import { defineClones } from './clones.js';
import { sampleFile } from './sample.js';
import { needingGlobals, scope } from './scope.js';
import { defineUnlistedAPIs } from './unlisted-apis.js';

/** `hostFaults` maps a case's title to the reason why the host fails it with its own File too. */
export function defineForcedInstall({ it, load, hostFaults = {}, ...options }) {
  // The readers that the polyfill adds to this global are not there in a new frame.
  const itNeeds = needingGlobals(it, scope.FileReader ? [] : ['FileReader']);
  const api = load();
  const hostFile = sampleFile(scope);

  const forced = (body) => async () => {
    const undo = api.install({ force: true });
    try {
      equal([Blob, File], [api.Blob, api.File]);
      await body(sampleFile(api));
    } finally {
      undo();
    }
  };

  function bridge(title, paths, body) {
    if (!hostFaults[title]) return itNeeds(title, paths, forced(body));
    it.skip(`${title} [skipped: ${hostFaults[title]}]`);
    // An excuse holds only while it is true.
    return itNeeds(`${title}, fails without the polyfill too`, paths, async () => {
      equal(await Promise.resolve(hostFile).then(body).then(() => 'passed', () => 'failed'), 'failed');
    });
  }

  it("takes the host's File for an instance, and nothing else", forced(() => {
    ok(hostFile instanceof Blob && hostFile instanceof File);
    equal([{} instanceof Blob, hostFile instanceof class extends Blob {}], [false, false]);
  }));

  it("has our prototype in the chain of the host's Blob", forced(() => {
    ok(Object.prototype.isPrototypeOf.call(Blob.prototype, hostFile));
  }));

  defineBodies(bridge, options);
  defineClones(bridge, options);

  // In a browser, only such a File needs the bridge: one made under force is a real File of the host's.
  const earlierFile = sampleFile(api);
  const withEarlierFile = (title, paths, body) => {
    if (!hostFaults[title]) itNeeds(`${title}, made before forcing`, paths, forced(() => body(earlierFile)));
  };
  defineBodies(withEarlierFile, options);
  defineClones(withEarlierFile, options);

  // Runtimes have none of these, and no location.
  if (scope.location?.protocol === 'http:') {
    defineBrowserAPIs(bridge, { api });
    defineBrowserAPIs((title, ...rest) => /service/.test(title) || withEarlierFile(title, ...rest), { api });
    defineUnlistedAPIs(bridge);
  }
}
