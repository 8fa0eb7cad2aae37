import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root, runModule, useFolder } from './support/helpers.js';

// An example states what it prints in a comment after each console.log.
describe("the docs' examples", () => {
  const write = useFolder();
  before(() => {
    fs.mkdirSync(write('node_modules'));
    fs.symlinkSync(root, write('node_modules/file-api-polyfill'), 'junction');
  });

  for (const page of ['README.md', 'docs/api.md']) {
    const examples = [...fs.readFileSync(path.join(root, page), 'utf8').matchAll(/^```js\r?\n([^]*?)^```/gm)];
    assert.ok(examples.length > 0, `${page} has no examples`);
    examples.forEach(([, source], index) => {
      it(`${page}, example ${index + 1}`, async () => {
        const expected = [...source.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line);
        assert.ok(expected.length > 0);
        assert.deepEqual((await runModule(source, { cwd: write('.') })).split('\n'), expected);
      });
    });
  }
});
