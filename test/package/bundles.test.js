import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { Linter } from 'eslint';
import { filesUnder, installed, root } from './support/packed.js';

const scriptTags = ['polyfill.min.js', 'polyfill.full.min.js'];

const read = (name) => fs.readFileSync(installed(`dist/${name}`), 'utf8');

function syntaxErrorsInES2015(code) {
  const config = { languageOptions: { ecmaVersion: 2015, sourceType: 'script' } };
  return new Linter().verify(code, config).map(({ line, column, message }) => `${line}:${column} ${message}`);
}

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

describe('the bundles', () => {
  it('polyfill.min.js is at most 40,000 bytes gzipped', () => {
    const size = gzipSync(read('polyfill.min.js')).length;
    assert.ok(size <= 40_000, `It is ${size} bytes.`);
  });

  for (const name of scriptTags) {
    it(`${name} parses as ES2015`, () => {
      assert.deepEqual(syntaxErrorsInES2015(read(name)), []);
      assert.equal(syntaxErrorsInES2015(`${read(name)};2 ** 2;`).length, 1, 'The parser takes ES2016.');
    });

    it(`${name} carries the licence notices of its dependencies`, () => {
      assertNotices(name, ['@exodus/bytes', 'web-streams-polyfill', 'whatwg-mimetype']);
    });
  }

  it('every other bundle carries the licence notice of each package inside it', () => {
    const bundles = filesUnder(installed('dist')).filter((name) => /(?<!\.min)\.c?js$/.test(name));
    const seen = new Set();
    for (const bundle of bundles) {
      // esbuild heads each module of an unminified bundle with its path.
      const headings = read(bundle).matchAll(/^\/\/ \S*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
      const packages = new Set(Array.from(headings, ([, name]) => name));
      assertNotices(bundle, packages);
      packages.forEach((name) => seen.add(name));
    }
    assert.deepEqual([...seen].sort(), ['@exodus/bytes', 'mime', 'web-streams-polyfill', 'whatwg-mimetype']);
  });
});
