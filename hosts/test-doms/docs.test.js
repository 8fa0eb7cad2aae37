import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createProject, modulesOf, root } from './support/project.js';
import { assertPassed, run } from './support/runners.js';

const page = fs.readFileSync(path.join(root, 'docs/testing.md'), 'utf8');
const examples = Array.from(page.matchAll(/^```jsx?\r?\n([^]*?)^```/gm), ([, source]) => source);

const usesMsw = (source) => source.includes("from 'msw'");

/** Each run's runner, arguments and examples. */
const runs = {
  'Jest': ['jest', ['--testPathIgnorePatterns=Uploader'], (source) => !usesMsw(source)],
  'Jest with msw': ['jest', ['--config=jest.msw.config.js', 'Uploader'], usesMsw],
  'Vitest with jsdom': ['vitest', [], () => true],
  'Vitest with happy-dom': ['vitest', ['--environment=happy-dom'], () => true],
};

describe('Test DOMs: the examples of docs/testing.md', function () {
  // Each run has its own limit.
  this.timeout(0);
  let project;

  before(() => {
    project = createProject();
    for (const source of examples) {
      const name = /^\/\/ (\S+\.jsx?)\s/.exec(source)?.[1];
      assert.ok(name, `An example does not start with its file's name:\n${source}`);
      project.write(name, source);
    }
    // Jest needs this for the examples' own imports and JSX.
    const presets = [
      ['@babel/preset-env', { targets: { node: 'current' } }],
      [path.join(modulesOf('packages'), '@babel/preset-react'), { runtime: 'automatic' }],
    ];
    project.write('babel.config.json', JSON.stringify({ presets }));
  });

  after(() => project?.remove());

  for (const [name, [runner, args, isRun]] of Object.entries(runs)) {
    it(`pass in ${name}`, async () => {
      const { tests, isClean, output } = await run(runner, project, { args });
      assert.equal(assertPassed(tests), `${examples.filter(isRun).join('').match(/^test\(/gm).length} passed`);
      assert.ok(isClean, output);
      assert.doesNotMatch(output, /not wrapped in act/);
    });
  }
});
