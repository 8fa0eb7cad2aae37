// How many cases each suite runs and how many it skips. counts.json holds the figures that were last accepted, so a
// case cannot drop out unseen. GATE_ACCEPT=1 writes the figures of every suite that runs, which a new suite needs.
import fs from 'node:fs';
import { Suite, Test } from 'mocha';
import { inHosts } from './files.js';

const file = inHosts('counts.json');
const readCounts = () => JSON.parse(fs.readFileSync(file, 'utf8'));

/** A new release of a host keeps its figures, and so has to match them. */
const keyOf = (title) => title.replace(/\b(\d+)\.\d+\.\d+\b/g, '$1');

/** What is wrong with a suite's figures, or undefined. New cases that run need no acceptance. */
export function compareCounts(accepted, { ran, skipped }) {
  if (!accepted) return 'It has no accepted figures';
  // Allowing fewer would leave room for a new one.
  if (skipped !== accepted.skipped) return `It skips ${skipped} cases, and ${accepted.skipped} are accepted`;
  if (ran < accepted.ran) return `It runs ${ran} cases, and used to run ${accepted.ran}`;
}

function accept(key, counts) {
  const lines = Object.entries({ ...readCounts(), [key]: counts })
    .map((entry) => `  ${entry.map((part) => JSON.stringify(part)).join(': ')}`);
  fs.writeFileSync(file, `{\n${lines.sort().join(',\n')}\n}\n`);
}

/** Call this in a mocha test before adding to its title. `skipped` are titles, each with its reason. */
export function assertCounts(test, ran, skipped) {
  const [key, counts] = [keyOf(test.fullTitle()), { ran, skipped: skipped.length }];
  const accepted = readCounts()[key];
  if (process.env.GATE_ACCEPT) return accept(key, counts);
  const problem = compareCounts(accepted, counts);
  if (!problem) return;
  throw new Error([`${problem}. If that is right, run it with GATE_ACCEPT=1. It skips:`, ...skipped].join('\n  '));
}

/** Shows the skipped cases in mocha's report. */
export function listSkipped(test, titles) {
  if (titles.length === 0) return;
  const suite = Object.assign(Suite.create(test.parent, `skipped in ${test.title}`), { isCounted: true });
  titles.forEach((title) => suite.addTest(new Test(title)));
}
