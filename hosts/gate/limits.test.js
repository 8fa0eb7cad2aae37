import assert from 'node:assert/strict';
import fs from 'node:fs';
import { inHosts } from '../support/files.js';
import { compare } from './compare.js';
import { environments } from './environments/all.js';
import { exceptions, limits } from './exceptions.js';
import { gains, witnesses } from './witnesses.js';

describe("The gate's exceptions", () => {
  it('are the table of docs/limits.md', () => {
    const [, table] = /^\| Limit \|.*\n.*\n((?:\|.*\n)+)/m.exec(fs.readFileSync(inHosts('../docs/limits.md'), 'utf8'));
    const rows = limits.map(({ limit, reason, wayRound }) => `| ${limit} | ${reason} | ${wayRound} |`);
    assert.deepEqual(table.trim().split('\n'), rows);
  });

  it('name environments that there are, as the witnesses do', () => {
    const patterns = [...exceptions.map((it) => it.environments), ...[...witnesses, ...gains].map(([where]) => where)];
    assert.deepEqual(patterns.filter((where) => !Object.keys(environments).some((name) => where.test(name))), []);
  });

  it('excuse only what they name, and are reported once they excuse nothing', () => {
    const without = { outcomes: { kept: true, excused: true, harmed: true, lost: true, broken: 'Error' }, stray: [] };
    const withUs = { outcomes: { kept: true, excused: 'Error', harmed: 'Error', broken: 'Error' }, stray: [] };
    const given = [{ scenarios: /excused/ }, { scenarios: /kept/ }, { scenarios: /harmed/, error: /TypeError/ }];
    const { harms, needless } = compare(without, withUs, given);
    assert.deepEqual([harms.map(({ title }) => title), needless], [['harmed', 'lost'], given.slice(1)]);
  });
});
