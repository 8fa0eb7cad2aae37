const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { describeEachDOM } = require('./doms.cjs');
const readInZone = require('./zone.cjs');

const source = (name) => fs.readFileSync(require.resolve(name), 'utf8');

for (const when of ['before', 'after']) {
  const inOrder = (zone, ours) => (when === 'before' ? [zone, ours] : [ours, zone]);

  describeEachDOM(`zone.js loaded ${when} the script tag`, (dom) => {
    for (const force of [false, true]) {
      it(`runs each handler once, in the caller's zone, ${force ? 'forced' : 'filling a gap'}`, async () => {
        const { window } = dom;
        if (!force) delete window.FileReader;
        let ours = source('file-api-polyfill/dist/polyfill.min.js');
        if (force) ours += ';FileAPIPolyfill.install({ force: true });';
        for (const script of inOrder(source('zone.js'), ours)) window.eval(script);
        assert.deepEqual(await readInZone(window), ['app']);
        assert.deepEqual(await readInZone({ ...window.FileAPIPolyfill, Zone: window.Zone }), ['app']);
      });
    }
  }, /jsdom 27|newest/);

  it(`runs each handler once with zone.js/node loaded ${when} the polyfill`, () => {
    const imports = inOrder('zone.js/node', 'file-api-polyfill/polyfill').flatMap((name) => ['--require', name]);
    const script = "require('./zone.cjs')(globalThis).then(() => console.log('once each'))";
    const output = execFileSync(process.execPath, [...imports, '-e', script], { cwd: __dirname, encoding: 'utf8' });
    assert.equal(output, 'once each\n');
  });
}
