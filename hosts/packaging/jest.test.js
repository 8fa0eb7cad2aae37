// Jest 24 ignores the exports map. Under jsdom, Jest 29 asks it for `browser`, and cannot load an ES module.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { temporaryFolder } from '../support/files.js';
import { modulesOf } from '../test-doms/support/project.js';
import { createProject } from './project.js';

const jests = { 24: 'jest-24', 29: 'packages' };

describe('every entry, and the setup line', () => {
  for (const [version, folder] of Object.entries(jests)) {
    for (const environment of ['jsdom', 'node']) {
      it(`resolves and works in Jest ${version} with ${environment}`, () => {
        const modules = modulesOf(folder);
        const config = {
          testEnvironment: path.join(modules, `jest-environment-${environment}`),
          setupFilesAfterEnv: ['file-api-polyfill/testing/setup'],
          cacheDirectory: temporaryFolder(),
        };
        const jest = path.join(modules, 'jest/bin/jest.js');
        const args = [jest, '--runInBand', '--no-watchman', '--json', `--config=${JSON.stringify(config)}`];
        const options = { cwd: createProject('specs'), encoding: 'utf8', timeout: 170000 };
        const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
        assert.equal(status, 0, stderr);
        assert.ok(JSON.parse(stdout).numPassedTests >= 11, stderr);
      });
    }
  }
});
