// React Native's and Expo's own JavaScript, bundled by Metro and run in Hermes, over native/. One app, from hosts/:
//
//   npx mocha --no-config react-native/react-native.test.js --fgrep 'bare app on ios'
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { assertWay, compare } from '../gate/compare.js';
import { hide, privateNames, renameInHost } from '../privates/names.js';
import { itPasses } from '../support/report.js';
import { bundleApp, execute, here, install, lower, minify, node } from './bundle.js';
import { excuse } from './cases/departures.js';
import { everyday } from './cases/everyday.js';
import { runApp } from './hermes.js';

const BUDGET = 150_000;

const appsByPlatform = ['bare', 'expo'].flatMap((app) => ['android', 'ios'].map((platform) => ({ app, platform })));

describe('React Native:', function () {
  this.timeout(900000);
  before(install);

  const heldIn = [];

  for (const target of appsByPlatform) {
    describe(`the ${target.app} app on ${target.platform}`, () => {
      let code;
      before(async () => {
        code = await lower(fs.readFileSync(await bundleApp(target), 'utf8'));
      });
      const run = (suite, way, options) => runApp(code, { ...target, suite, way, ...options });

      it('comes to no harm', async function () {
        const without = await run('gate', 'without');
        assertWay('without', without);
        for (const way of ['install', 'force']) {
          const report = await run('gate', way);
          assertWay(way, report);
          assert.deepEqual(compare(without, report).harms, [], way);
        }
        const held = Object.keys(without.outcomes).filter((title) => without.outcomes[title] === true);
        heldIn.push(held);
        this.test.title += ` (${held.length} pass without us)`;
      });

      itPasses('with the import', () => run('installed', 'install'));
      itPasses('with no install', () => run('notInstalled', 'without'));
      // Each app and each platform has a turn.
      if ((target.app === 'bare') === (target.platform === 'android')) {
        itPasses('the main job', () => run('mainJob', 'install'));
        for (const host of target.app === 'bare' ? ['react-native'] : ['react-native', 'expo']) {
          for (const hidden of privateNames(host)) {
            const options = { ...target, suite: 'mainJob', way: 'install', hidden, standsDown: hidden === '_data' };
            // Expo's names are those of its native side.
            const changed = () => (host === 'expo' ? hide(code, host, hidden) : renameInHost(code, hidden));
            itPasses(`the main job without ${hidden}`, () => runApp(changed(), options));
          }
        }
      }
      if (target.platform === 'android') {
        itPasses('with no BlobProvider', () => run('withoutProvider', 'install', { hasProvider: false }));
      } else {
        // These hardly touch the native side, so one platform serves.
        itPasses('spec-tests, on the globals', async () => excuse(await run('spec', 'install')));
      }
    });
  }

  describe('the everyday cases', () => {
    it('each pass somewhere without us', function () {
      if (heldIn.length < appsByPlatform.length) {
        this.test.title += ' (needs all four apps)';
        this.skip();
      }
      assert.deepEqual(everyday.map(({ title }) => title).filter((title) => !heldIn.flat().includes(title)), []);
    });
  });

  describe('the import alone', () => {
    let file;
    before(async () => {
      file = await bundleApp({ app: 'bare', platform: 'android', entry: 'only-import.js' });
    });

    it(`adds at most ${BUDGET} bytes minified, beside the multi-byte decoders`, async function () {
      // Before the first module is what Metro puts in every bundle.
      const modules = await Promise.all(fs.readFileSync(file, 'utf8').split(/^(?=__d\()/m).slice(1).map(minify));
      const decoders = modules.filter((module) => module.includes('jis0208') && !module.includes('FileReader'));
      assert.equal(decoders.length, 1);
      const share = Buffer.byteLength(decoders[0]);
      const rest = Buffer.byteLength(modules.join('')) - share;
      this.test.title += `: ${rest}, and ${share} of decoders`;
      assert.ok(rest <= BUDGET, `It adds ${rest}.`);
    });

    it("compiles, as Metro left it, with React Native's own Hermes compiler", async () => {
      const compiler = here('node_modules/hermes-compiler/hermesc/linux64-bin/hermesc');
      await execute(compiler, ['-w', '-emit-binary', '-out', `${file}.hbc`, file]);
      assert.ok(fs.statSync(`${file}.hbc`).size > 0);
    });
  });

  it("the package works under React Native's Jest preset", async () => {
    const { stdout } = await execute(node, [here('node_modules/jest/bin/jest.js'), '--json', '--runInBand'], { cwd: here('apps/bare') });
    const { numPassedTests, numTotalTests } = JSON.parse(stdout);
    assert.ok(numPassedTests > 0 && numPassedTests === numTotalTests);
  });

  it('an ES module imports by name under the react-native condition', async () => {
    const program = `
      import 'file-api-polyfill/polyfill';
      import { Blob, readAsText } from 'file-api-polyfill';
      import { File } from 'file-api-polyfill/legacy';
      import { controlledFile } from 'file-api-polyfill/testing';
      console.log(await readAsText(new File(['é'], 'a')), controlledFile([], 'a') instanceof Blob, typeof FileReader);`;
    const args = ['--conditions=react-native', '--input-type=module', '--eval', program];
    assert.equal((await execute(process.execPath, args, { cwd: here('apps/bare') })).stdout, 'é true function\n');
  });
});
