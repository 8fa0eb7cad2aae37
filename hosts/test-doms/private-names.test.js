// A host that renames a private name is simulated by renaming it in a copy of the package.
// cases/kit-windows.test.cjs moves jsdom's list of files, and its window, in jsdom itself.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { newestNode } from '../support/programs.js';
import { createProject, root } from './support/project.js';
import { assertPassed, jestEnvironment, run } from './support/runners.js';

const moved = 'where known versions of jsdom do';
const noKit = { selectFiles: moved, dropFiles: moved };
const noBytes = { "comparing the DOM's Files": 'could not be compared' };
// The newest jsdom and happy-dom never allow it.
const noProxy = { 'a reader behind a Proxy': 'is not a FileReader' };
// Jest then takes any two of them for equal, as it does without the package.
const leftToJest = { "comparing the DOM's Files": 'Expected: not' };

const jsdom26 = { testEnvironment: 'jsdom' };
const newestJsdom = { testEnvironment: '<rootDir>/../jsdom-new.cjs' };

/** By runner, each name as the build spells it, the set-up that relies on it, and the steps that then throw. */
const hidden = {
  jest: [
    ['"impl"', jsdom26, noProxy],
    ['"wrapper"', jsdom26, noProxy],
    ['"[webidl2js] constructor registry"', { testEnvironment: 'jest-fixed-jsdom' }, {}],
    ['_buffer', jsdom26, noBytes],
    ['_bytes', newestJsdom, { ...noProxy, ...noBytes }],
    ['"implForWrapper"', newestJsdom, { ...noProxy, ...noBytes, ...noKit }],
    ['"_cache"', newestJsdom, { ...noProxy, ...noBytes, ...noKit }],
    ['_globalObject', jsdom26, {}],
    ['_ownerDocument', jsdom26, {}],
    ['"_global"', jsdom26, {}],
    ['"$$jest-matchers-object"', jsdom26, {}],
    ['"customEqualityTesters"', { ...jsdom26, injectGlobals: false }, leftToJest],
    ['captureStackTrace', jsdom26, {}],
    ['testing-library(', jsdom26, {}],
  ],
  vitest: [
    ['=== "buffer"', { environment: 'happy-dom', globals: true }, { ...noProxy, ...noBytes }],
    ['"expect-global"', { environment: 'jsdom', globals: false }, {}],
  ],
};

/** Gives `folder` its own copy of the package, in which `name` is misspelt. */
function hide(project, folder, name) {
  const copy = path.join(folder, 'node_modules/file-api-polyfill');
  const installed = path.join(project.folder, 'node_modules/file-api-polyfill');
  for (const part of ['package.json', 'dist/cjs']) project.copy(path.join(installed, part), path.join(copy, part));
  let count = 0;
  for (const file of fs.readdirSync(path.join(installed, 'dist'), { recursive: true })) {
    if (!/^(cjs\/.*\.js|[^/]*\.[cm]js)$/.test(file)) continue;
    const parts = fs.readFileSync(path.join(installed, 'dist', file), 'utf8').split(name);
    count += parts.length - 1;
    project.write(path.join(copy, 'dist', file), parts.join(name.replace(/\w+/, '$&Moved')));
  }
  assert.ok(count > 0, `The build does not hold ${name}.`);
}

const setupFiles = ['file-api-polyfill/testing/setup'];
const specs = {
  jest: (errors) => ['name.test.cjs', `require('./hidden-name.cjs')(require('@jest/globals'), ${errors});`],
  vitest: (errors) =>
    ['name.test.js', `import * as vitest from 'vitest'; import run from './hidden-name.cjs'; run(vitest, ${errors});`],
};

for (const [runner, names] of Object.entries(hidden)) {
  describe(`Test DOMs: ${runner}, with a private name hidden:`, () => {
    let project, outcome;

    before(async function () {
      this.timeout(0);
      project = createProject();
      project.write('jsdom-new.cjs', jestEnvironment('jsdom-new'));
      const projects = names.map(([name, config, errors], index) => {
        const folder = `hidden-${index}`;
        hide(project, folder, name);
        for (const file of ['hidden-name.cjs', 'helpers.cjs']) {
          project.copy(path.join(import.meta.dirname, 'cases', file), path.join(folder, file));
        }
        const [file, source] = specs[runner](JSON.stringify(errors));
        project.write(path.join(folder, file), source);
        const rootDir = path.join(project.folder, folder);
        if (runner === 'jest') return { ...config, setupFiles, rootDir, transform: {}, testMatch: ['**/*.test.cjs'] };
        return { test: { ...config, setupFiles, root: rootDir, name: folder } };
      });
      if (runner === 'jest') project.write('jest.config.json', JSON.stringify({ projects }));
      else project.write('vitest.config.js', `export default ${JSON.stringify({ test: { projects } })};`);
      outcome = await run(runner, project, { node: newestNode });
    });

    after(() => project?.remove());

    names.forEach(([name], index) => {
      it(name, () => void assertPassed(outcome.tests.filter(({ file }) => file.includes(`/hidden-${index}/`))));
    });
  });
}

describe("Test DOMs: the list of jsdom's hidden names", () => {
  it('has each field that the adapter reads', () => {
    const source = fs.readFileSync(path.join(root, 'src/adapters/jsdom/privates.ts'), 'utf8');
    const listed = hidden.jest.map(([name]) => name.replaceAll('"', ''));
    assert.deepEqual(source.match(/(?<=[.'])_\w+/g).filter((name) => !listed.includes(name)), []);
  });
});
