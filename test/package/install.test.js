import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, installed, node, npm, projectFromGit, projectFromTarball } from './support/packed.js';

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

  it('from npm pack, it gives no warning and brings no other package', () => {
    assert.doesNotMatch(fs.readFileSync(path.join(projectFromTarball(), 'install.log'), 'utf8'), /warn/i);
    const packages = fs.readdirSync(installed('..')).filter((name) => !name.startsWith('.'));
    assert.deepEqual(packages, ['file-api-polyfill']);
  });

  it('from npm pack, it has the conformance command', () => {
    const args = ['file-api-conformance', 'file-api-polyfill', '--grep', '^File >', '--reporter', 'json'];
    const { passed, failed } = JSON.parse(npm(projectFromTarball(), 'exec', '--offline', '--no', '--', ...args).stdout);
    assert.deepEqual([passed > 20, failed], [true, 0]);
  });

  it('has the same files either way', () => {
    const names = (project) => filesUnder(installed('.', project));
    assert.deepEqual(names(projectFromGit()), names(projectFromTarball()));
  });
});
