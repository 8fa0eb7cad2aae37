import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { hosts, modulesOf } from './project.js';

function fromJestReport({ testResults }) {
  return testResults.flatMap(({ name: file, message, assertionResults }) => {
    if (assertionResults.length === 0) return [{ file, title: 'loading', state: 'failed', error: message }];
    return assertionResults.map(({ fullName: title, status: state, failureMessages }) => {
      return { file, title, state, error: failureMessages?.join('\n') };
    });
  });
}

function fromMochaReport({ passes, failures, pending }) {
  return Object.entries({ passed: passes, failed: failures, pending }).flatMap(([state, tests]) =>
    tests.map(({ file, fullTitle: title, err }) => ({ file, title, state, error: err?.stack })),
  );
}

// The timeouts are only there to end a hang.
const jest = {
  command: 'jest/bin/jest.js --runInBand --no-watchman --cacheDirectory=node_modules/.cache --testTimeout=30000',
  reportTo: (file) => ['--json', `--outputFile=${file}`],
  parse: fromJestReport,
};
const runners = {
  jest,
  'jest 29': { ...jest, home: 'packages' },
  'jest 24': { ...jest, home: 'jest-24' },
  vitest: {
    command: 'vitest/vitest.mjs run --maxWorkers=2 --testTimeout=30000 --hookTimeout=30000',
    reportTo: (file) => ['--reporter=json', '--reporter=dot', `--outputFile.json=${file}`],
    parse: fromJestReport,
  },
  mocha: {
    command: 'mocha/bin/mocha.js --no-config --timeout=30000',
    reportTo: (file) => ['--reporter=json', `--reporter-option=output=${file}`],
    parse: fromMochaReport,
  },
};

/** Runs a test runner in `project`, and gives its tests, its output and whether it exited cleanly. */
export async function run(runner, project, { node = process.execPath, args = [], env } = {}) {
  const { command, reportTo, parse, home } = runners[runner];
  const [script, ...flags] = command.split(' ');
  const report = path.join(project.folder, 'report.json');
  fs.rmSync(report, { force: true });

  const modules = home ? modulesOf(home) : path.join(hosts, 'node_modules');
  const allArgs = [path.join(modules, script), ...flags, ...reportTo(report), ...args];
  const options = { cwd: project.folder, env: { ...process.env, NO_COLOR: '1', ...env }, timeout: 600_000 };
  const { error, output } = await new Promise((resolve) => {
    execFile(node, allArgs, options, (error, stdout, stderr) => resolve({ error, output: stdout + stderr }));
  });
  assert.ok(fs.existsSync(report), `${runner} wrote no report (${error?.signal ?? error?.code}):\n${output}`);
  return { tests: parse(JSON.parse(fs.readFileSync(report, 'utf8'))), output, isClean: !error };
}

/** Fails unless some of `tests` ran and all that ran passed. Gives the counts. */
export function assertPassed(tests) {
  const failures = tests.filter(({ state }) => state === 'failed');
  if (failures.length > 0) assert.fail(failures.map(({ title, error }) => `${title}\n${error}`).join('\n\n'));

  const skipped = tests.filter(({ state }) => state !== 'passed');
  assert.ok(skipped.length < tests.length, 'No test ran.');
  const reasons = new Set(skipped.map(({ title }) => /\(((?:needs|this environment)[^)]*)\)/.exec(title)?.[1]));
  assert.ok(!reasons.has(undefined), 'A test was skipped with no reason.');
  const note = skipped.length > 0 ? `, ${skipped.length} skipped: ${[...reasons].join('; ')}` : '';
  return `${tests.length - skipped.length} passed${note}`;
}

/** The source of a Jest environment over another release of jsdom. */
export const jestEnvironment = (jsdom) => `
  module.exports = class extends require('@jest/environment-jsdom-abstract').default {
    constructor(config, context) {
      super(config, context, require('${jsdom}'));
    }
  };`;
