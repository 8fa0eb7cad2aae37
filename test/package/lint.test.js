import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { filesUnder, installed, node, root, tarball } from './support/packed.js';

describe('the tarball', () => {
  it('holds the build, the licence, the README and the docs, and no sources or tests', () => {
    const others = filesUnder(installed('.')).filter((name) => !/^(dist|docs)\//.test(name));
    const stubs = ['conformance', 'detect', 'legacy', 'lite', 'lite/polyfill', 'node', 'polyfill'];
    stubs.push('testing', 'testing/setup');
    const expected = ['LICENSE', 'README.md', 'package.json', ...stubs.map((folder) => `${folder}/package.json`)];
    assert.deepEqual(others, expected.sort());
  });

  it('holds every page and heading that the README and the docs link to', () => {
    const pages = filesUnder(installed('.')).filter((name) => name.endsWith('.md'));
    const textOf = (page) => fs.readFileSync(installed(page), 'utf8');
    const toAnchor = ([, title]) => title.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-');
    const places = pages.flatMap((page) => [
      page,
      ...[...textOf(page).matchAll(/^#+ (.*)/gm)].map((heading) => `${page}#${toAnchor(heading)}`),
    ]);
    const links = pages.flatMap((page) =>
      [...textOf(page).matchAll(/]\((?!https?:)([^)]+)\)/g)].map(([, link]) => [
        page,
        link.startsWith('#') ? page + link : path.posix.join(path.posix.dirname(page), link),
      ]),
    );
    assert.ok(links.some(([page]) => page === 'README.md'));
    assert.deepEqual(links.filter(([, place]) => !places.includes(place)), []);
  });

  it('passes publint', async () => {
    const pack = { tarball: new Uint8Array(fs.readFileSync(tarball())).buffer };
    const { messages, pkg } = await publint({ pack, level: 'warning' });
    assert.deepEqual(messages.map((message) => formatMessage(message, pkg)), []);
  });

  it('passes @arethetypeswrong/cli', () => {
    const cli = path.join(root, 'node_modules/@arethetypeswrong/cli/dist/index.js');
    // The script-tag builds are not modules, so they have no types.
    const scripts = ['polyfill', 'polyfill.lite', 'polyfill.full', 'detect'].map((name) => `dist/${name}.min.js`);
    // Only the package's own files import these.
    scripts.push('internal/polyfill.js', 'internal/lite-polyfill.js', 'internal/testing-setup.js');
    const report = node(root, cli, tarball(), '--no-definitely-typed', '--exclude-entrypoints', ...scripts);
    assert.match(report, /No problems found/);
  });
});
