import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { measureSize, uses } from '../../scripts/sizes.js';
import { filesUnder, installed, node, projectFromTarball, root } from './support/packed.js';

const read = (name) => fs.readFileSync(installed(`dist/${name}`), 'utf8');

function assertNotices(bundle, packages) {
  const notice = /^\/\*![^]*?\*\//.exec(read(bundle))?.[0] ?? '';
  const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
  for (const name of ['file-api-polyfill', ...packages]) {
    const folder = name === 'file-api-polyfill' ? root : path.join(root, 'node_modules', name);
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const licence = fs.readFileSync(path.join(folder, file), 'utf8');
    for (const part of [name, ...licence.match(/^Copyright .*|Permission is hereby[^]*/gm)]) {
      assert.ok(squeeze(notice).includes(squeeze(part)), `${bundle} lacks this notice of ${name}: ${part}`);
    }
  }
}

describe('the size for a browser, minified and gzipped', () => {
  for (const use of uses.filter(({ budget }) => budget)) {
    it(`${use.title} is at most ${use.budget} bytes`, async () => {
      const { gzipped } = await measureSize(use, installed('.'));
      assert.ok(gzipped <= use.budget, `It is ${gzipped} bytes. "node scripts/sizes.js -v" shows where they go.`);
    });
  }

  for (const entry of ['/lite', '/legacy', '/testing']) {
    it(`An unused import of ${entry} is nothing`, async () => {
      const program = `import * as unused from 'file-api-polyfill${entry}';`;
      assert.deepEqual((await measureSize({ program }, installed('.'))).files, []);
    });
  }
});

describe('the bundles', () => {
  it('polyfill.min.js carries the licence notice of its dependency', () => {
    assertNotices('polyfill.min.js', ['web-streams-polyfill']);
  });

  it('polyfill.full.min.js carries the licence notices of its dependencies', () => {
    assertNotices('polyfill.full.min.js', ['@exodus/bytes', 'core-js-pure', 'web-streams-polyfill', 'whatwg-mimetype']);
  });

  it('every other bundle carries the licence notice of each package inside it', () => {
    const bundles = filesUnder(installed('dist')).filter((name) => /(?<!\.min)\.[cm]?js$/.test(name));
    const seen = new Set();
    for (const bundle of bundles) {
      // esbuild heads each module of an unminified bundle with its path.
      const headings = read(bundle).matchAll(/^\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
      const packages = new Set(Array.from(headings, ([, name]) => name));
      if (packages.size > 0) assertNotices(bundle, packages);
      packages.forEach((name) => seen.add(name));
    }
    const commands = ['es-module-lexer', 'import-meta-resolve'];
    assert.deepEqual([...seen].sort(), ['@exodus/bytes', ...commands, 'mime', 'web-streams-polyfill', 'whatwg-mimetype']);
  });

  it('give Node a stack trace that names functions, on lines that can be read', () => {
    const stack = node(projectFromTarball(), 'stack-trace.cjs');
    const [, file, line] = /at toBlobData \((.+):(\d+):\d+\)/.exec(stack) ?? assert.fail(stack);
    assert.match(fs.readFileSync(file, 'utf8').split('\n')[line - 1], /^.{0,120}is not a Blob.{0,20}$/);
  });
});
