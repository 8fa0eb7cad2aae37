// The file-api-conformance command.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { JSDOM } from 'jsdom';
import { inHosts } from '../support/files.js';
import { bin, command, folder, report, runtimes, write } from './command.js';
import { subjects } from './subjects.js';

const ours = write('ours.mjs', "export * from 'file-api-polyfill';");
const titles = (cases) => cases.map(({ title }) => title);

/** Our classes, with a slice() that runs `misdeed` in the one case that gives it a start of 1.4. */
const misbehaving = (name, misdeed) => write(`${name}.mjs`, `import { Blob } from 'file-api-polyfill';
  const { slice } = Blob.prototype;
  Blob.prototype.slice = function (...args) {
    if (args[0] === 1.4) { ${misdeed} }
    return slice.apply(this, args);
  };
  export * from 'file-api-polyfill';`);
const ROUNDING = 'Blob.slice() > rounds to the nearest integer';
const slices = ['--grep', '^Blob.slice'];
const wrong = misbehaving('wrong', 'args[0] = 0;');

describe('the conformance command', () => {
  it('prints a table by interface, then what was expected, what came and where the standard says so', async () => {
    const { stdout, stderr, status } = await command([wrong, ...slices]);
    assert.match(stdout, /^Blob +\d+ +1 +0$/m);
    assert.ok(stdout.includes(`${ROUNDING}\n     slice(1.4,3.6): expected [3, "123"], got [4, "0123"]\n`), stdout);
    assert.ok(stdout.includes('https://w3c.github.io/FileAPI/#slice-method-algo'));
    assert.deepEqual([stderr, status], ['', 1]);
  });

  it('reports a missing interface, and holds none of our own choices against another', async () => {
    const result = await report([write('fetch-blob.mjs', subjects['fetch-blob']())]);
    assert.deepEqual(result.missing, ['FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent']);
    const statusOf = (pattern) => result.cases.find(({ title }) => pattern.test(title)).status;
    const patterns = [/starts empty/, /more than 4 GiB/, /count 0 of 3/, /sets no error/, /defaults to the whole/];
    assert.deepEqual(patterns.map(statusOf), ['failed', 'skipped', 'skipped', 'skipped', 'passed']);
  });

  for (const name of ['jsdom', 'happy-dom']) {
    it(`judges a ${name} window to the end without sitting out a time limit`, async () => {
      const { failures, passed } = await report([write(`${name}.mjs`, subjects[name]()), '--timeout', '60000']);
      assert.ok(passed > 100 && failures.length > 0);
      assert.deepEqual(failures.filter(({ error }) => /none in \d+ ms/.test(error)), []);
    });
  }

  for (const [name, host] of [['node', /^Node/], ['bun', /^Bun/], ['deno', /^Deno/]]) {
    it(`judges the globals of ${name}, and a module there`, async () => {
      const globals = await report(['--grep', 'defaults to the whole|^FileList'], { runtime: runtimes[name] });
      assert.match(globals.host, host);
      assert.deepEqual([globals.passed, globals.missing], [1, ['FileList']]);
      assert.deepEqual(titles((await report([wrong, ...slices], { runtime: runtimes[name] })).failures), [ROUNDING]);
    });
  }

  const misdeeds = [
    ['loops for ever', 'for (;;);', /none in 1500 ms/],
    ['throws from a task', "setTimeout(() => { throw new Error('late'); });", /uncaught exception, got Error: late/],
    ['leaves a rejection', "Promise.reject(new Error('late'));", /uncaught exception, got Error: late/],
    ['exits', 'process.exit(0);', /exit code 0/],
    ['crashes', "process.kill(process.pid, 'SIGKILL');", /SIGKILL/],
  ];
  misdeeds.forEach(([title, misdeed, error], index) => it(`fails one case only when the subject ${title}`, async () => {
    const limit = /ms/.test(error.source) ? ['--timeout', '1500'] : [];
    const { failures, passed } = await report([misbehaving(`misdeed-${index}`, misdeed), ...slices, ...limit]);
    assert.deepEqual([titles(failures), passed], [[ROUNDING], 22]);
    assert.match(failures[0].error, error);
  }));

  it('fails a case that waits for ever, whether or not the process has other work', async () => {
    for (const [work, error] of [['', /no task left/], ['setInterval(() => {}, 50);', /none in 1500 ms/]]) {
      const subject = write('silent.mjs', `import { Blob } from 'file-api-polyfill'; ${work}
        const { text } = Blob.prototype;
        Blob.prototype.text = function () { return this.size ? text.call(this) : new Promise(() => {}); };
        export { Blob };`);
      const { failures, passed } = await report([subject, '--grep', '^Blob.text\\(', '--timeout', '1500']);
      assert.deepEqual([titles(failures), passed], [['Blob.text() > is empty for an empty Blob'], 8]);
      assert.match(failures[0].error, error);
    }
  });

  const refusals = [
    [['--colour'], /Unknown option '--colour'/],
    [['a.mjs', 'b.mjs'], /Give one module/],
    [['--reporter', 'tap'], /one of text, json, junit/],
    [['--browser', 'lynx'], /one of chromium, firefox, webkit/],
    [['--grep', '('], /Invalid regular expression/],
    [['--grep', 'no such title'], /No case's title matches/],
    [['--timeout', 'soon'], /takes milliseconds/],
    [['--update'], /needs --expect/],
    [['--expect', 'absent.json'], /does not exist. Add --update/],
    [['--expect', write('object.json', '{}')], /not a JSON array/],
    [['--wpt', 'absent'], /absent is not a folder/],
    [['--serve', 'a b'], /is no address/],
    [['./absent.mjs'], /neither a file nor an installed package/],
    [[write('throws.mjs', "throw new Error('broken')")], /could not be loaded. Error: broken/],
    [[write('exits.mjs', 'process.exit(0)')], /could not be loaded.*exit code 0/],
    [[write('none.mjs', 'export const a = 1;')], /has none of Blob, File/],
    [['./throws.mjs', '--browser', 'chromium'], /could not be loaded. Error: broken/],
    [['--browser', 'firefox'], /could not be started/, { FIREFOX_BIN: path.join(folder, 'absent') }],
    [['--wpt', inHosts('conformance/own-tests'), '--browser', 'firefox'], /could not be started/, { FIREFOX_BIN: '/' }],
  ];
  for (const [args, message, env] of refusals) {
    it(`exits with 2 for ${args.map((word) => path.basename(word)).join(' ')}`, async () => {
      const { stdout, stderr, status } = await command(args, { env });
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /\n +at /);
      assert.deepEqual([stdout, status], ['', 2]);
    });
  }

  it("keeps a subject's text from steering a terminal or breaking the XML", async () => {
    const subject = misbehaving('noisy', String.raw`console.log('noise'); throw new Error('\x1b[2J"<b>&\0\ud800');`);
    const escaped = String.raw`Error: \u001b[2J"<b>&\u0000\ud800`;
    assert.ok((await command([subject, ...slices])).stdout.includes(escaped));
    const { stdout } = await command([subject, ...slices, '--reporter', 'junit']);
    const { document } = new JSDOM(stdout, { contentType: 'text/xml' }).window;
    assert.deepEqual(['tests', 'failures'].map((name) => document.documentElement.getAttribute(name)), ['23', '1']);
    assert.ok(document.querySelector('failure').getAttribute('message').endsWith(escaped));
  });

  it('fails only on a change from the known failures, which it can write', async () => {
    const expect = ['--expect', 'known.json'];
    const known = () => JSON.parse(fs.readFileSync(path.join(folder, 'known.json'), 'utf8'));
    assert.equal((await command([wrong, ...slices, ...expect, '--update'])).status, 0);
    assert.deepEqual(known(), [ROUNDING]);
    assert.equal((await command([wrong, ...slices, ...expect])).status, 0);

    const mended = await command([ours, ...slices, ...expect]);
    assert.deepEqual([mended.status, mended.stdout.includes('No longer failing')], [1, true]);
    // A run of other cases leaves it on the list.
    assert.equal((await command([ours, '--grep', '^File >', ...expect, '--update'])).status, 0);
    assert.deepEqual(known(), [ROUNDING]);
    assert.equal((await command([wrong, ...slices, '--expect', write('empty.json', '[]')])).status, 1);
  });

  describe("with the user's own testharness.js files", () => {
    const wpt = ['--wpt', inHosts('conformance/own-tests')];

    it('runs them on the module', async () => {
      assert.equal((await report([ours, ...wpt])).status, 0);
      const { failures, passed, skipped } = await report([wrong, ...wpt]);
      assert.deepEqual([titles(failures), passed, skipped], [['slice.any.js > rounds'], 1, 1]);
    });

    it('runs them on the module in a window and a worker', async () => {
      const { failures, passed } = await report([wrong, ...wpt, '--browser', 'chromium']);
      const expected = ['page.html (window)', 'slice.any.js (window)', 'slice.any.js (worker)'];
      assert.deepEqual([titles(failures), passed], [expected.map((file) => `${file} > rounds`), 2]);
    });
  });

  for (const browser of ['chromium', 'firefox', 'webkit']) {
    it(`judges a module in ${browser}`, async () => {
      const { failures, passed } = await report([wrong, ...slices, '--browser', browser]);
      assert.deepEqual([titles(failures), passed], [[ROUNDING], 22]);
    });
  }

  it("judges a browser's FileReaderSync in a worker", async () => {
    const { passed, failed, skipped } = await report(['--browser', 'chromium', '--grep', '^FileReaderSync']);
    assert.deepEqual([passed, failed, skipped], [8, 0, 0]);
  });

  it('loses no other result to a page that loops for ever', async () => {
    const args = [misbehaving('loop', 'for (;;);'), ...slices, '--browser', 'chromium', '--timeout', '3000'];
    const { failures, passed } = await report(args);
    assert.deepEqual([titles(failures), passed], [[ROUNDING], 22]);
  });

  it('serves the page, and nothing else, on loopback', async () => {
    const child = spawn(process.execPath, [bin, '--serve']);
    try {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(child.stdout, 'data'));
      assert.equal(await (await fetch(url)).text(), fs.readFileSync(inHosts('../dist/conformance.html'), 'utf8'));
      assert.equal((await fetch(`${url}polyfill.min.js`)).status, 404);
    } finally {
      child.kill();
    }
  });
});
