import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { inHosts, temporaryFolder } from '../support/files.js';
import { newestNode } from '../support/programs.js';
import { itPasses } from '../support/report.js';
import { runProgram } from '../support/run-program.js';
import { startServer } from '../support/server.js';

const entry = inHosts('runtimes/entries/with-node-modules.js');

const READERS = ['FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent'];

const fileBecomesBlob = Object.fromEntries(['a port', 'a BroadcastChannel', 'a worker and back'].map((receiver) => [
  `postMessage to ${receiver}, of a File`,
  'Node 20 clones its own File as a Blob',
]));

const runtimes = [
  {
    name: 'Node',
    file: process.execPath,
    adds: 'textStream' in Blob.prototype ? READERS : [...READERS, 'Blob#textStream'],
    hostFaults: process.versions.node.startsWith('20.') ? fileBecomesBlob : {},
  },
  { name: 'Node', file: newestNode, adds: READERS },
  {
    name: 'Bun',
    file: inHosts('node_modules/.bin/bun'),
    args: ['--no-install'],
    // Its File and Blob share one prototype.
    adds: [...READERS, 'Blob#textStream', 'File#textStream'],
  },
  {
    name: 'Deno',
    file: inHosts('node_modules/deno/deno'),
    args: ['run', '--no-lock', '--cached-only', '--allow-read', '--allow-env', '--allow-net=127.0.0.1'],
    adds: ['FileList', 'FileReaderSync'],
  },
];

describe('the Node that runs these tests', () => {
  it('is not the newest one from node_modules, or only one Node would be tested', () => {
    assert.notEqual(fs.realpathSync(process.execPath), fs.realpathSync(runtimes[1].file));
  });
});

for (const { name, file, args = [], ...expected } of runtimes) {
  const env = { DENO_DIR: temporaryFolder(), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const [version] = /\d+\.\d+\.\d+/.exec(execFileSync(file, ['--version'], { env: { ...process.env, ...env } }));

  describe(`${name} ${version}`, () => {
    let server;
    before(async () => (server = await startServer()));
    after(() => server.close());

    const run = (suite) => () => {
      const options = { suite, origin: server.origin, readsHostBlobsSync: true, ...expected };
      return runProgram(file, [...args, entry, JSON.stringify(options)], env);
    };
    itPasses('spec-tests', run('spec'));
    itPasses('install()', run('plain'));
    itPasses('install({ force: true })', run('forced'));
  });
}
