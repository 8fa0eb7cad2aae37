import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, installed, node, projectFromGit, projectFromTarball } from './support/packed.js';

describe('installed outside the checkout', () => {
  for (const [origin, project] of [['npm pack', projectFromTarball], ['a git URL', projectFromGit]]) {
    it(`from ${origin}, it reads a file from the disk through FileReader`, () => {
      fs.writeFileSync(path.join(project(), 'city.csv'), Buffer.from('312c938c8b9e', 'hex'));
      assert.deepEqual(JSON.parse(node(project(), 'main-job.mjs', 'city.csv')), {
        events: ['loadstart 0/6', 'progress 6/6', 'load 6/6', 'loadend 6/6'],
        result: '1,東京',
      });
    });
  }

  it('has the same files either way', () => {
    // A chunk is named by a hash that depends on where node_modules lies.
    const names = (project) => filesUnder(installed('.', project)).map((name) => name.replace(/chunk-\w+/, 'chunk'));
    assert.deepEqual(names(projectFromGit()), names(projectFromTarball()));
  });
});
