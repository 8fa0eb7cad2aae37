// The main job with each private name hidden. React Native's and Expo's are hidden in react-native/.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inHosts, temporaryFolder } from '../support/files.js';
import { newestNode } from '../support/programs.js';
import { runProgram } from '../support/run-program.js';
import { startServer } from '../support/server.js';
import { hide, privateNames } from './names.js';

const denoFlags = ['--no-lock', '--cached-only', '--allow-env', '--allow-sys', '--allow-read', '--allow-net=127.0.0.1'];

const runtimes = [
  { title: 'this Node', host: 'node', program: [process.execPath] },
  { title: 'the newest Node', host: 'node', program: [newestNode] },
  { title: 'Deno', host: 'deno', program: [inHosts('node_modules/deno/deno'), 'run', ...denoFlags] },
];

/** Each of these says what to do instead. */
const CLEAR = /[Pp]ass on what (its )?bytes\(\) gives|Install first|Use (openFileSync|FileReader)|toNative\(/;

/** A host's own refusal of an argument. */
const REFUSED = /^TypeError: .*(is not of type|to be an instance of) Blob/;

/** Reading, bodies and forms need nothing private. */
const isPublic = ({ way }) => /^(sent|read$|read by FileReader$)/.test(way);

function buildWithout(host, name) {
  const dist = temporaryFolder();
  fs.cpSync(inHosts('../dist/cjs'), dist, { recursive: true });
  const file = path.join(dist, 'lazy/ponyfill.js');
  // So that a file need not have 32 MiB to be too large to copy.
  const code = fs.readFileSync(file, 'utf8').replace(/COPY_LIMIT = [^;]+/, 'COPY_LIMIT = 1000');
  assert.ok(code.includes('COPY_LIMIT = 1000'));
  fs.writeFileSync(file, name ? hide(code, host, name) : code);
  return dist;
}

describe('private names:', () => {
  let server, paths;
  before(async () => {
    server = await startServer();
    const folder = temporaryFolder();
    paths = { small: path.join(folder, 'small.bin'), large: path.join(folder, 'large.bin') };
    fs.writeFileSync(paths.small, randomBytes(1000));
    fs.writeFileSync(paths.large, randomBytes(200_000));
  });
  after(() => server.close());

  function run([file, ...args], job, options) {
    const env = { NO_PROXY: '*', no_proxy: '*', DENO_NO_UPDATE_CHECK: '1', DENO_DIR: temporaryFolder() };
    const settings = JSON.stringify({ ...options, origin: server.origin, paths });
    return runProgram(file, [...args, inHosts(`privates/${job}`), settings], env);
  }

  function check(test, results, mustBeRight) {
    const others = results.filter(({ outcome }) => outcome !== 'right');
    test.title += `: ${results.length - others.length} right, ${others.length} refused`;
    assert.ok(results.length > 0);
    const faults = others.filter((it) => mustBeRight(it) || !(CLEAR.test(it.outcome) || REFUSED.test(it.outcome)));
    assert.ok(faults.length === 0, faults.map(({ kind, way, outcome }) => `\n${kind}, ${way}: ${outcome}`).join(''));
  }

  for (const { title, host, program } of runtimes) {
    for (const name of [undefined, ...privateNames(host)]) {
      for (const force of [false, true]) {
        it(`${title} ${name ? `without ${name}` : 'as it is'}${force ? ', under force' : ''}`, async function () {
          const results = await run(program, 'main-job.cjs', { dist: buildWithout(host, name), force });
          check(this.test, results, (result) => isPublic(result) || (!name && !force && !/host's Blob/.test(result.way)));
        });
      }
    }
  }

  it('those that are no common words stand nowhere else in the source', () => {
    const source = inHosts('../src');
    const files = fs.readdirSync(source, { recursive: true }).filter((file) => /(?<!privates)\.ts$/.test(file));
    const names = ['node', 'deno', 'undici', 'react-native', 'expo'].flatMap(privateNames);
    const pattern = new RegExp(`\\b(${names.filter((name) => /[_:.]|^k[A-Z]|^Expo|^Native/.test(name)).join('|')})(?!\\w)`);
    assert.deepEqual(files.filter((file) => pattern.test(fs.readFileSync(path.join(source, file), 'utf8'))), []);
  });

  for (const name of [undefined, ...privateNames('undici')]) {
    for (const [hasDOM, node] of [[true, newestNode], [false, process.execPath]]) {
      it(`undici ${name ? `without ${name}` : 'as it is'}${hasDOM ? ', under a test DOM' : ''}`, async function () {
        const results = await run([node], 'undici-job.cjs', { dist: buildWithout('undici', name), hasDOM });
        check(this.test, results, () => !name);
      });
    }
  }
});
