// The do-no-harm gate: what passes without us must pass with us. One environment, from hosts/:
//
//   npx mocha --no-config gate/gate.test.js --fgrep ' vitest-jsdom:'
//
// GATE_ONLY=regexp narrows the scenarios by title, GATE_REPORTS=folder keeps the reports, and GATE_PACKAGE=folder
// judges another build, such as an older release.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assertCounts, listSkipped } from '../support/counts.js';
import { assertWay, compare } from './compare.js';
import { environments } from './environments/all.js';
import { exceptions } from './exceptions.js';
import { ON_PURPOSE, scenarios } from './scenarios/all.js';
import { gains, witnesses } from './witnesses.js';

const { GATE_ONLY: only, GATE_REPORTS: reports } = process.env;

/** Harms with the same error are mostly one fault, so they are listed together. */
function describeHarms(harms) {
  const titles = new Map();
  for (const { title, error } of harms) {
    const key = error.replace(/\s+/g, ' ').replace(/-{2,}[\w-]+/g, '--').slice(0, 200);
    titles.set(key, [...(titles.get(key) ?? []), title]);
  }
  const groups = [...titles].map(([error, list]) => `\n${error}\n  ${list.join('\n  ')}`);
  return `${harms.length} harms come only with us:${groups.join('')}`;
}

describe('Do no harm,', function () {
  this.timeout(300000);
  const heldIn = new Map();

  for (const [name, environment] of Object.entries(environments)) {
    describe(`${name}:`, () => {
      const runs = {};
      const { skips = [] } = environment;

      async function run(way) {
        const skip = skips.filter(({ exceptUnder }) => exceptUnder !== way).map(({ pattern }) => pattern);
        const report = await environment.run({ way, only, skip });
        if (reports) fs.writeFileSync(path.join(reports, `${name}.${way}.json`), JSON.stringify(report, null, 1));
        assertWay(way, report);
        assert.ok(only || report.stray.some(({ error }) => error.includes(ON_PURPOSE)), 'It hides rejections.');
        return report;
      }

      before(() => {
        for (const way of ['without', 'install', 'force']) runs[way] = run(way);
        return Promise.allSettled(Object.values(runs));
      });

      if (!only) {
        it('skips no new scenario', async function () {
          const { outcomes } = await runs.without;
          const skipped = scenarios.map(({ title }) => title).filter((title) => !(title in outcomes));
          const countOf = ({ pattern }) => skipped.filter((title) => new RegExp(pattern).test(title)).length;
          listSkipped(this.test, skips.map((it) => `${countOf(it)} like /${it.pattern}/, as ${it.reason}`));
          assert.deepEqual(skips.filter((it) => countOf(it) === 0), [], 'A pattern matches no scenario.');
          assertCounts(this.test, Object.keys(outcomes).length, skipped);
        });
      }

      function itHolds(title, way, list) {
        const needed = list.filter(([where]) => where.test(name)).flatMap(([, ...titles]) => titles);
        if (only || needed.length === 0) return;
        it(title, async () => {
          const { outcomes } = await runs[way];
          assert.deepEqual(needed.filter((it) => outcomes[it] !== true).map((it) => `${it}: ${outcomes[it]}`), []);
        });
      }
      itHolds('can show the harms that a release has done here', 'without', witnesses);
      itHolds('gains under force', 'force', gains);

      for (const way of ['install', 'force']) {
        it(way, async function () {
          const applying = exceptions.filter((exception) => exception.way === way && exception.environments.test(name));
          const { held, harms, excused, needless } = compare(await runs.without, await runs[way], applying);
          heldIn.set(name, held);
          this.test.title += ` (${held.length} pass without us, ${excused.length} excused)`;
          if (harms.length > 0) throw new Error(describeHarms(harms));
          const unneeded = needless.map(({ scenarios }) => scenarios);
          if (!only) assert.deepEqual(unneeded, [], `These exceptions no longer happen here: ${unneeded.join(' ')}`);
        });
      }
    });
  }

  describe('the table:', () => {
    it('has no scenario that fails everywhere without us', function () {
      if (only || heldIn.size < Object.keys(environments).length) {
        this.test.title += ' (needs a whole run)';
        this.skip();
      }
      const held = new Set([...heldIn.values()].flat());
      const partsOf = ({ title, parts = [title] }) => parts;
      const proved = new Set(scenarios.filter(({ title }) => held.has(title)).flatMap(partsOf));
      assert.deepEqual([...new Set(scenarios.flatMap(partsOf))].filter((part) => !proved.has(part)), []);
    });
  });
});
