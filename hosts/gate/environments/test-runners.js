import fs from 'node:fs';
import path from 'node:path';
import { inHosts, temporaryFolder } from '../../support/files.js';
import { newestNode } from '../../support/programs.js';
import { modulesOf } from '../../test-doms/support/project.js';
import { runInProject } from './project.js';
import { node20 } from './runtimes.js';
import { hanging, racing } from './skips.js';

export const setUpLines =
  { without: [], install: ['file-api-polyfill/polyfill'], force: ['file-api-polyfill/testing/setup'] };

const jests = { 29: [node20, () => modulesOf('packages')], 30: [newestNode, () => inHosts('node_modules')] };

const jest = (version, environment, { first = [], before = [], after = [], hangs = [] } = {}) => ({
  skips: [...hangs.map(hanging), racing],
  run(settings) {
    const [node, findModules] = jests[version];
    const modules = findModules();
    const configFor = (url, rootDir) => ({
      rootDir,
      testEnvironment: path.join(modules, environment),
      testEnvironmentOptions: { url },
      setupFiles: [...first, './early.cjs', ...before, ...setUpLines[settings.way], ...after],
      testMatch: ['**/*.spec.cjs'],
      testSequencer: './sequencer.cjs',
      transform: {},
      cacheDirectory: temporaryFolder(),
    });
    const flags = ['--runInBand', '--no-watchman', '--forceExit', '--silent'];
    const argsFor = (...place) =>
      [path.join(modules, 'jest/bin/jest.js'), ...flags, `--config=${JSON.stringify(configFor(...place))}`];
    return runInProject(node, argsFor, settings);
  },
});

const vitest = (node, environment, { pool = 'forks', hangs = [], home } = {}) => ({
  skips: [...hangs.map(hanging), ...(environment === 'happy-dom' || pool !== 'forks' ? [racing] : [])],
  run(settings) {
    function argsFor(url, root) {
      const test = {
        environment,
        environmentOptions: { jsdom: { url }, happyDOM: { url } },
        pool,
        globals: true,
        silent: true,
        setupFiles: ['./early.cjs', ...setUpLines[settings.way]],
        include: ['scenarios.spec.cjs'],
      };
      const file = path.join(temporaryFolder(), 'vitest.config.mjs');
      fs.writeFileSync(file, `export default ${JSON.stringify({ root, cacheDir: temporaryFolder(), test })};`);
      const modules = home ? modulesOf(home) : inHosts('node_modules');
      return [path.join(modules, 'vitest/vitest.mjs'), 'run', `--config=${file}`, '--configLoader=native'];
    }
    return runInProject(node, argsFor, settings);
  },
});

const hangsIn = {
  jsdom: "^undici 6 .*renamed: node:buffer's File",
  fixedJsdom: "^undici 6 .*(form: (?!a File|a sub|a third|node:buffer's File)|renamed: node:buffer's File)",
  node20Forms: '^(a stubbed FileReader class|a form (with set|copied)|a parsed form|msw, a form by fetch: a (Blob|File))'
    + "|^in a form( sent by fetch|, encoded and parsed): (?!.*own stream|a third|a response|node:|fs\\.)"
    + "|^in a form sent by fetch, renamed: (?!a third|a response|node:|fs\\.)",
  happyDOM: '^sent by .*fetch.*its own stream',
  undiciGlobals: 'undici \\d|msw|^in a form sent by fetch, renamed'
    + '|(form sent by fetch|and parsed|fetch, in a form): (?!a File$)',
};

export const testRunners = {
  'jest-29-node': jest(29, 'jest-environment-node'),
  'jest-29-jsdom': jest(29, 'jest-environment-jsdom'),
  'jest-29-jsdom-whatwg-fetch': jest(29, 'jest-environment-jsdom', { after: ['whatwg-fetch'] }),
  'jest-29-jsdom-undici': jest(29, 'jest-environment-jsdom', {
    first: ['./undici-globals.cjs'],
    hangs: [hangsIn.undiciGlobals],
  }),
  'jest-29-fixed-jsdom': jest(29, 'jest-fixed-jsdom', { hangs: [hangsIn.fixedJsdom] }),
  'jest-30-node': jest(30, 'jest-environment-node'),
  'jest-30-jsdom': jest(30, 'jest-environment-jsdom'),
  'jest-30-jsdom-whatwg-fetch': jest(30, 'jest-environment-jsdom', { before: ['whatwg-fetch'] }),
  'jest-30-fixed-jsdom': jest(30, 'jest-fixed-jsdom', { hangs: [hangsIn.fixedJsdom] }),
  'vitest-node': vitest(newestNode, 'node'),
  'vitest-jsdom': vitest(newestNode, 'jsdom', { hangs: [hangsIn.jsdom] }),
  'vitest-jsdom-node-20': vitest(node20, 'jsdom', { hangs: [hangsIn.jsdom, hangsIn.node20Forms] }),
  'vitest-jsdom-vm': vitest(newestNode, 'jsdom', { pool: 'vmForks', hangs: [hangsIn.jsdom] }),
  'vitest-jsdom-vitest-5': vitest(newestNode, 'jsdom', { home: 'newest', hangs: [hangsIn.jsdom] }),
  'vitest-happy-dom': vitest(newestNode, 'happy-dom', { hangs: [hangsIn.happyDOM] }),
};
