import assert from 'node:assert/strict';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { driveBrowser } from '../../scripts/browser.js';
import { node, projectFromTarball } from './support/packed.js';

const expected = {
  counts: { Blob: 1, File: 1, FileList: 1, FileReader: 1, FileReaderSync: 1, ProgressEvent: 1, legacyBlob: 1 },
  text: 'Ã©',
};

/** The bundle goes beside the project, where it can find no node_modules. */
async function bundle(program, name, options) {
  const outfile = path.join(projectFromTarball(), '../bundles', name);
  const entryPoints = [path.join(projectFromTarball(), program)];
  const { warnings } = await esbuild.build({ entryPoints, outfile, bundle: true, logLevel: 'silent', ...options });
  assert.deepEqual(warnings.map(({ text }) => text), []);
  return outfile;
}

describe('a program that loads every entry by import and by require has one set of classes', () => {
  it('in Node', () => {
    assert.deepEqual(JSON.parse(node(projectFromTarball(), 'classes-in-node.mjs')), expected);
  });

  for (const [format, name] of [['cjs', 'node.cjs'], ['esm', 'node.mjs']]) {
    it(`bundled by esbuild for Node, as ${format}`, async () => {
      const file = await bundle('classes-in-node.mjs', name, { platform: 'node', format });
      assert.deepEqual(JSON.parse(node(path.dirname(file), file)), expected);
    });
  }

  it('bundled by esbuild for a browser', async () => {
    const file = await bundle('classes-in-browser.mjs', 'browser.js', { platform: 'browser' });
    const browser = await driveBrowser('chromium');
    try {
      const page = await browser.newPage();
      await page.evaluate(() => ['FileList', 'FileReader', 'ProgressEvent'].forEach((name) => delete window[name]));
      await page.addScriptTag({ path: file });
      assert.deepEqual(await page.evaluate(() => globalThis.report), expected);
    } finally {
      await browser.close();
    }
  });
});
