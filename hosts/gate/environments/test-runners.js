import fs from 'node:fs';
import path from 'node:path';
import { inHosts, temporaryFolder } from '../../support/files.js';
import { newestNode } from '../../support/programs.js';
import { modulesOf } from '../../test-doms/support/project.js';
import { runInProject } from './project.js';
import { node20 } from './runtimes.js';

const setUpLines = { without: [], install: ['file-api-polyfill/polyfill'], force: ['file-api-polyfill/testing/setup'] };

/** Where the clock does not drive a DOM's own reader, these race it. They run only under force, as gains. */
const racing = '^fake timers, .*(Async|none left)';

function narrowed(settings, skip, races) {
  const patterns = [skip, races && settings.way !== 'force' && racing].filter(Boolean);
  return { ...settings, skip: patterns.join('|') || undefined };
}

const jests = { 29: [node20, () => modulesOf('packages')], 30: [newestNode, () => inHosts('node_modules')] };

const jest = (version, environment, { first = [], before = [], after = [], skip } = {}) => ({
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
    return runInProject(node, argsFor, narrowed(settings, skip, true));
  },
});

const vitest = (node, environment, { pool = 'forks', skip } = {}) => ({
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
      return [inHosts('node_modules/vitest/vitest.mjs'), 'run', `--config=${file}`, '--configLoader=native'];
    }
    return runInProject(node, argsFor, narrowed(settings, skip, environment === 'happy-dom' || pool !== 'forks'));
  },
});

// These never finish without us, so they would only add their wait.
const hanging = {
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
    skip: hanging.undiciGlobals,
  }),
  'jest-29-fixed-jsdom': jest(29, 'jest-fixed-jsdom', { skip: hanging.fixedJsdom }),
  'jest-30-node': jest(30, 'jest-environment-node'),
  'jest-30-jsdom': jest(30, 'jest-environment-jsdom'),
  'jest-30-jsdom-whatwg-fetch': jest(30, 'jest-environment-jsdom', { before: ['whatwg-fetch'] }),
  'jest-30-fixed-jsdom': jest(30, 'jest-fixed-jsdom', { skip: hanging.fixedJsdom }),
  'vitest-node': vitest(newestNode, 'node'),
  'vitest-jsdom': vitest(newestNode, 'jsdom', { skip: hanging.jsdom }),
  'vitest-jsdom-node-20': vitest(node20, 'jsdom', { skip: `${hanging.jsdom}|${hanging.node20Forms}` }),
  'vitest-jsdom-vm': vitest(newestNode, 'jsdom', { pool: 'vmForks', skip: hanging.jsdom }),
  'vitest-happy-dom': vitest(newestNode, 'happy-dom', { skip: hanging.happyDOM }),
};
