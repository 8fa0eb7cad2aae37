import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { inHosts, temporaryFolder } from '../support/files.js';
import { fromCondaForge, newestNode } from '../support/programs.js';
import { itPasses } from '../support/report.js';
import { runProgram } from '../support/run-program.js';
import { startReceiver } from './receiver.js';

const denoFlags = ['--no-lock', '--cached-only', '--allow-env', '--allow-sys', '--allow-read', '--allow-net=127.0.0.1'];
const quiet = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

function installed(name, file, args) {
  const [version] = /\d+\.\d+\.\d+/.exec(execFileSync(file, ['--version'], { env: { ...process.env, ...quiet } }));
  return { name, version, find: () => file, args };
}

const runtimes = [
  installed('Node', process.execPath),
  // The last two read a form eagerly, and the last has `fs.openAsBlobSync` but no blobs of 4 GiB.
  ...['22.22.3', '24.16.0', '26.10.0'].map((version) => ({
    name: 'Node',
    // Without its last part, so that counts.json tells it from a later release of the same major version.
    version: version.replace(/\.\d+$/, ''),
    find: () => fromCondaForge('nodejs', version, 'node'),
  })),
  installed('Node', newestNode),
  installed('Bun', inHosts('node_modules/.bin/bun'), () => ['--no-install']),
  installed('Deno', inHosts('node_modules/deno/deno'), (folder) => ['run', ...denoFlags, `--allow-write=${folder}`]),
];

// No client may send its request by way of a proxy.
const direct = { NO_PROXY: '*', no_proxy: '*' };

// An example states what it prints in a comment after each console.log.
const examples = [...fs.readFileSync(inHosts('../docs/disk.md'), 'utf8').matchAll(/^```js\n([^]*?)^```/gm)];
assert.ok(examples.length > 0, 'docs/disk.md has no examples');

for (const { name, version, find, args = () => [] } of runtimes) {
  const env = { ...direct, ...quiet, DENO_DIR: temporaryFolder() };

  describe(`disk files in ${name} ${version}`, () => {
    let file, receiver;
    before(async () => {
      receiver = await startReceiver();
      file = find();
    });
    after(() => receiver.close());

    examples.forEach(([, example], index) => {
      const source = example + (example.includes('function upload') ? fs.readFileSync(inHosts('uploads/try-upload.js')) : '');
      it(`docs/disk.md, example ${index + 1}`, async () => {
        const cwd = temporaryFolder();
        fs.writeFileSync(path.join(cwd, 'package.json'), '{ "type": "module" }');
        fs.writeFileSync(path.join(cwd, 'example.js'), source);
        fs.symlinkSync(inHosts('node_modules'), path.join(cwd, 'node_modules'));
        const options = { cwd, env: { ...process.env, ...env, NO_COLOR: '1' }, timeout: 60000 };
        const { stdout } = await promisify(execFile)(file, [...args(cwd), 'example.js'], options);
        const expected = [...source.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => line);
        assert.deepEqual(stdout.trim().split('\n'), expected);
      });
    });

    for (const force of [false, true]) {
      for (const suite of ['whole', 'changed', 'large', ...(name === 'Bun' ? ['bun'] : [])]) {
        itPasses(`${suite}, ${force ? 'under force' : 'with no install'}`, () => {
          const folder = temporaryFolder();
          const options = JSON.stringify({ suite, force, folder, origin: receiver.origin });
          return runProgram(file, [...args(folder), inHosts('uploads/program/main.js'), options], env);
        });
      }
    }
  });
}
