// The do-no-harm gate in PhantomJS: what passes without the ES5 script must pass with it.
import assert from 'node:assert/strict';
import { assertWay, compare } from '../gate/compare.js';
import { files } from '../gate/scenarios/portable.js';
import { NAME, TEXT } from '../gate/scenarios/tools.js';
import { exceptions } from './exceptions.js';
import { fileOnDisk, inPhantom, lowered, polyfill, versions } from './phantom.js';

for (const version of versions) {
  describe(`Do no harm, PhantomJS ${version}:`, () => {
    async function run(settings) {
      const scripts = [`var SETTINGS = ${JSON.stringify(settings)};`, await lowered('old-browsers/pages/gate.js')];
      if (settings.way !== 'without') scripts.push(polyfill());
      const report = await inPhantom(version, { scripts, files, chosenFiles: [fileOnDisk(NAME, TEXT)] });
      assertWay(settings.way, report);
      return report;
    }

    // Several scenarios hang in these browsers. Only what passes is run again, and then with all the time it needs.
    let without;
    before(async () => (without = await run({ way: 'without', patience: 2000 })));

    for (const way of ['install', 'force']) {
      it(way, async function () {
        const titles = Object.keys(without.outcomes).filter((title) => without.outcomes[title] === true);
        const applying = exceptions.filter(({ ways, only }) => ways.includes(way) && (only ?? version) === version);
        const { held, harms, excused, needless } = compare(without, await run({ way, titles }), applying);
        this.test.title += ` (${held.length} pass without us, ${excused.length} excused)`;
        assert.deepEqual(harms.map(({ title, error }) => `${title}: ${error}`), []);
        assert.deepEqual(needless.map(({ limit }) => limit), [], 'An exception is not needed here.');
      });
    }
  });
}
