import assert from 'node:assert/strict';
import path from 'node:path';
import { assertCounts } from '../support/counts.js';
import { newestNode } from '../support/programs.js';
import { startEchoServer } from './support/echo-server.js';
import { createProject, modulesOf } from './support/project.js';
import { assertPassed, jestEnvironment, run } from './support/runners.js';

const nodes = { [`Node ${parseInt(process.versions.node)}`]: process.execPath, 'Node 26': newestNode };

const setup = 'file-api-polyfill/testing/setup';
const bare = ['bare', 'fake-timers'];
const inNode = ['assertions', 'clones'];
const inDOM = ['set-up', 'data-transfer', ...inNode];

/** By its path, or an older Jest would find Jest 30's. */
const environment = (home, name) => path.join(modulesOf(home), `jest-environment-${name}`);
const withSetup = (testEnvironment) => ({ testEnvironment, setupFiles: [setup] });

/** Each runner's set-ups: the files of cases/ to run, and all the configuration that they get. */
const setUps = {
  mocha: {
    'blobs coming in': [['incoming']],
    'install() on a window': [['install']],
    'the test kit in a window': [['kit-windows']],
    'zone.js': [['zone-windows']],
  },
  jest: {
    'node': [bare, {}],
    'jsdom': [bare, { testEnvironment: 'jsdom' }],
    'node and the setup line': [inNode, { setupFiles: [setup] }],
    'no globals and the setup line': [['no-globals'], { injectGlobals: false, setupFiles: [setup] }],
    'jsdom and the setup line': [inDOM, withSetup('jsdom')],
    'jsdom 16 and the setup line': [['set-up'], withSetup('./jsdom-old.cjs')],
    'the newest jsdom and the setup line': [inDOM, withSetup('./jsdom-new.cjs')],
    'zone.js before the setup line': [['zone-global'], { testEnvironment: 'jsdom', setupFiles: ['zone.js', setup] }],
    'zone.js after the setup line': [['zone-global'], { testEnvironment: 'jsdom', setupFiles: [setup, 'zone.js'] }],
    'fakeAsync and the setup line': [
      ['fake-async'],
      { ...withSetup('jsdom'), setupFilesAfterEnv: ['zone.js', 'zone.js/testing'] },
    ],
  },
  'jest 29': {
    'jsdom': [['bare'], { testEnvironment: environment('packages', 'jsdom') }],
    'node and the setup line': [inNode, withSetup(environment('packages', 'node'))],
    'jsdom and the setup line': [inDOM, withSetup(environment('packages', 'jsdom'))],
  },
  'jest 24': {
    'node and the setup line': [['old-jest'], withSetup(environment('jest-24', 'node'))],
    'jsdom and the setup line': [['old-jest'], withSetup(environment('jest-24', 'jsdom'))],
  },
  vitest: {
    'node': [bare, {}],
    'jsdom': [bare, { environment: 'jsdom' }],
    'happy-dom': [bare, { environment: 'happy-dom' }],
    'node and the setup line': [inNode, { setupFiles: [setup] }],
    'jsdom and the setup line': [inDOM, { environment: 'jsdom', setupFiles: [setup] }],
    'happy-dom and the setup line': [inDOM, { environment: 'happy-dom', setupFiles: [setup] }],
    'a vm pool and the setup line': [
      ['set-up', 'assertions'],
      { environment: 'jsdom', pool: 'vmForks', setupFiles: [setup] },
    ],
  },
};

// A set-up has its own copy of the cases, so that one run serves all and a test's path tells which it belongs to.
const folderOf = (name) => name.replace(/\W+/g, '-');

/** Each writes what the runner needs to run `chosen`, and gives its arguments. */
const configure = {
  mocha: (_project, chosen) => chosen.flatMap(({ files }) => files),
  jest(project, chosen) {
    for (const jsdom of ['jsdom-old', 'jsdom-new']) project.write(`${jsdom}.cjs`, jestEnvironment(jsdom));
    // Babel would only cost time here. The examples of the docs run with it.
    const projects = chosen.map(({ files, config }) => {
      return { ...config, transform: {}, testMatch: files.map((file) => `**/${file}`) };
    });
    project.write('jest.config.json', JSON.stringify({ projects }));
    return [];
  },
  'jest 29': (project, chosen) => configure.jest(project, chosen),
  'jest 24'(project, chosen) {
    const withCjs = (setUp) => ({ ...setUp, config: { ...setUp.config, moduleFileExtensions: ['js', 'cjs'] } });
    return [...configure.jest(project, chosen.map(withCjs)), '--config=jest.config.json'];
  },
  vitest(project, chosen) {
    const projects = chosen.map(({ name, files, config }) => ({
      test: { ...config, name, include: files, globals: true },
    }));
    project.write('vitest.config.js', `export default ${JSON.stringify({ test: { projects } })};`);
    return [];
  },
};

for (const [nodeName, node] of Object.entries(nodes)) {
  for (const [runner, table] of Object.entries(setUps)) {
    if (runner === 'jest 29' && parseInt(nodeName.slice(5)) >= 26) {
      it.skip(`Test DOMs: ${runner} on ${nodeName} (it aborts on printing jsdom's File, with or without the package)`);
      continue;
    }
    describe(`Test DOMs: ${runner} on ${nodeName}`, () => {
      const canRun = (name) => !name.includes('newest') || parseInt(nodeName.slice(5)) >= 22;
      let project, server, outcome;

      before(async function () {
        // The run has its own limit, and says more when it is reached.
        this.timeout(0);
        project = createProject();
        server = await startEchoServer();
        const chosen = Object.entries(table)
          .filter(([name]) => canRun(name))
          .map(([name, [cases, config]]) => {
            project.copy(path.join(import.meta.dirname, 'cases'), folderOf(name));
            return { name, config, files: cases.map((file) => `${folderOf(name)}/${file}.test.cjs`) };
          });
        const args = configure[runner](project, chosen);
        outcome = await run(runner, project, { node, args, env: { ECHO_SERVER: server.url } });
      });

      after(() => {
        server?.close();
        project?.remove();
      });

      for (const name of Object.keys(table)) {
        if (!canRun(name)) {
          it.skip(`${name} (needs Node 22)`);
          continue;
        }
        it(name, function () {
          const tests = outcome.tests.filter(({ file = '' }) => path.basename(path.dirname(file)) === folderOf(name));
          const summary = assertPassed(tests);
          const skipped = tests.filter(({ state }) => state !== 'passed').map(({ title }) => title);
          assertCounts(this.test, tests.length - skipped.length, skipped);
          this.test.title += ` (${summary})`;
        });
      }

      it('exits cleanly, by itself', () => {
        const failures = outcome.tests.filter(({ state }) => state === 'failed').map(({ title }) => title);
        assert.ok(outcome.isClean, [...failures, outcome.output.slice(-3000)].join('\n'));
      });
    });
  }
}
