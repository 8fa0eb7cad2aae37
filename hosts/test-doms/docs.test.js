import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from '../support/files.js';
import { countPassed, karmaConfig, runCommand, withChromium } from './support/commands.js';
import { createProject, modulesOf, root } from './support/project.js';

const page = fs.readFileSync(path.join(root, 'docs/testing.md'), 'utf8');
const blocks = (language) =>
  Array.from(page.matchAll(new RegExp(`^\`{3}${language}\r?\n([^]*?)^\`{3}`, 'gm')), ([, source]) => source);
const commandOf = (program) => blocks('sh').join('').match(new RegExp(`^${program} .*`, 'm'))[0];

/** The table of the assertions that tell Files apart, and of those that do not. */
const claims = /^\| Library \|.*\n.*\n((?:\|.*\n)+)/m.exec(page)[1].trim().split('\n').map((row) => {
  const [, names, ...cells] = row.split('|');
  const [telling, blind] = cells.map((cell) => cell.split('. ')[0].match(/(?<=`)[\w.]+(?=`)/g) ?? []);
  return { names: names.trim().split(', '), telling, blind, countsDate: row.includes('lastModified') };
});

const uploader = path.join(root, 'examples/react-uploader');
const countTests = (source) => source.match(/^test\(/gm).length;
const recipeCount = countTests(blocks('js').join(''));
const uploaderCount = countTests(fs.readFileSync(path.join(uploader, 'Uploader.test.jsx'), 'utf8'));
/** Those of every-runner/cases.js, which has one more for each library. */
const caseCount = 3;
const fakeAsyncCount = 8;

const specWith = (imports, libraries) => `${imports}
  import { declareCases } from './cases.js';
  import * as of from './libraries.js';
  declareCases(it, ${JSON.stringify(claims)}, { ${libraries} });`;

const withNode = "import assert from 'node:assert'; import * as chai from 'chai';";
const ofNode = "'node:assert': of.ofNode(assert), Chai: of.ofChai(chai.expect)";
const specs = {
  'in-jest.test.js': specWith('', 'Jest: of.likeJest(expect, jest.fn)'),
  'in-vitest.test.js': specWith('', 'Vitest: of.likeJest(expect, vi.fn)'),
  'in-bun.test.js': specWith('', 'Bun: of.likeJest(expect, jest.fn)'),
  'in-node.test.js': specWith(`import { it } from 'node:test'; ${withNode}`, ofNode),
  'in-mocha.test.js': specWith(withNode, ofNode),
  'app.spec.js': specWith('', 'Jasmine: of.ofJasmine(expect, jasmine.createSpy)'),
  'angular.js': `import 'zone.js'; import 'zone.js/testing'; import './specs.js';
    import describeFakeAsync from './fake-async.cjs';
    describeFakeAsync((actual, expected) => expect(actual).toEqual(expected));`,
};

const jest = 'jest --runInBand --no-watchman --cacheDirectory=node_modules/.cache --testTimeout=30000';
const vitest = 'vitest run --maxWorkers=2 --testTimeout=30000 --hookTimeout=30000 in-vitest preview';
const inVitest = recipeCount + caseCount + 1;

/** Each run's command, and the number of its tests. */
const runs = {
  'Jest': [`${jest} preview`, recipeCount],
  'Jest with msw': [`${jest} --config=jest.msw.config.js Uploader in-jest`, uploaderCount + caseCount + 1],
  'Vitest with jsdom': [`${vitest} Uploader`, inVitest + uploaderCount],
  'Vitest with happy-dom': [`${vitest} Uploader --environment=happy-dom`, inVitest + uploaderCount],
  "Vitest's browser mode": [`${vitest} --config=chromium.config.js`, inVitest],
  'node:test': [`${commandOf('node')} in-node.test.js`, caseCount + 2],
  'mocha': [`${commandOf('mocha')} --timeout=30000 in-mocha.test.js`, caseCount + 2],
  'bun test': [`${commandOf('bun')} --timeout=30000 in-bun preview`, recipeCount + caseCount + 1],
  'karma with Jasmine': ['karma start specs.conf.cjs', caseCount + 1],
  'karma with Jasmine and zone.js': ['karma start angular.conf.cjs', caseCount + 1 + fakeAsyncCount],
};

describe('Test DOMs: the set-ups, examples and assertions of docs/testing.md', function () {
  // Each run has its own limit.
  this.timeout(0);
  let project;

  before(async () => {
    project = createProject({ newest: true });
    for (const source of blocks('js')) {
      const name = /^\/\/ (\S+\.js)\s/.exec(source)?.[1];
      assert.ok(name, `An example does not start with its file's name:\n${source}`);
      project.write(name, source);
    }
    for (const folder of [uploader, path.join(import.meta.dirname, 'every-runner')]) project.copy(folder, '.');
    for (const [name, source] of Object.entries(specs)) project.write(name, source);

    // Jest needs this for the examples' own imports and JSX.
    const presets = [
      ['@babel/preset-env', { targets: { node: 'current' } }],
      [path.join(modulesOf('packages'), '@babel/preset-react'), { runtime: 'automatic' }],
    ];
    project.write('babel.config.json', JSON.stringify({ presets }));
    project.write('chromium.config.js', withChromium("(await import('./vitest.browser.config.js')).default"));
    project.copy(path.join(import.meta.dirname, 'cases/fake-async.cjs'), 'fake-async.cjs');
    for (const name of ['specs', 'angular']) {
      project.write(`${name}.bundle.js`, await bundle('', { entryPoints: [path.join(project.folder, `${name}.js`)] }));
      project.write(`${name}.conf.cjs`, karmaConfig([`${name}.bundle.js`]));
    }
  });

  after(() => project?.remove());

  for (const [name, [command, count]] of Object.entries(runs)) {
    it(`hold in ${name}`, async () => {
      const { isClean, output } = await runCommand(project, command);
      assert.ok(isClean, output);
      assert.equal(countPassed(output), count, output);
      assert.doesNotMatch(output, /not wrapped in act|unexpectedly reloaded|file-api-polyfill: /);
    });
  }
});
