import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createProject, root } from './support/project.js';
import { assertPassed, run } from './support/runners.js';

const page = fs.readFileSync(path.join(root, 'docs/testing.md'), 'utf8');
const examples = Array.from(page.matchAll(/^```js\r?\n([^]*?)^```/gm), ([, source]) => source);

describe('Test DOMs: the examples of docs/testing.md', () => {
  let project;

  before(() => {
    project = createProject();
    for (const source of examples) {
      const name = /^\/\/ (\S+\.js)\s/.exec(source)?.[1];
      assert.ok(name, `An example does not start with its file's name:\n${source}`);
      project.write(name, source);
    }
    // Jest needs this for the examples' own imports. It leaves node_modules alone.
    project.write('.babelrc', JSON.stringify({ presets: [['@babel/preset-env', { targets: { node: 'current' } }]] }));
  });

  after(() => project?.remove());

  for (const [runner, ...args] of [['jest'], ['vitest'], ['vitest', '--environment=happy-dom']]) {
    it(`pass in ${[runner, ...args].join(' ')}`, async () => {
      const { tests, isClean, output } = await run(runner, project, { args });
      assert.equal(assertPassed(tests), `${page.match(/^test\(/gm).length} passed`);
      assert.ok(isClean, output);
    });
  }
});
