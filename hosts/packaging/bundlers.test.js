// Builds pages for production with Vite and with webpack, and runs them in Chromium. Last, with no bundler at all.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../browsers/launch.js';
import { startServer } from '../support/server.js';
import { bundlers } from './bundlers.js';
import { createProject, manifest } from './project.js';

const pages = ['main', 'reader', 'lite-reader', 'polyfill', 'lite-polyfill', 'setup'];

/** Far below a bundle that kept the streams library, or for lite the tables. The budgets are checked with esbuild. */
const shakenSizes = { reader: 18_000, 'lite-reader': 9000 };

describe('a page that imports the package', () => {
  const files = {};
  let project, server, browser;

  before(async () => {
    project = createProject('pages');
    [server, browser] = await Promise.all([startServer(files), launchChromium()]);
  });

  after(async () => {
    server?.close();
    await browser?.close();
  });

  async function assertReads(name, scripts) {
    const onError = `addEventListener('error', (event) => {
      const error = event.message ?? 'A module is missing.';
      fetch('/box/${name}', { method: 'POST', body: JSON.stringify({ error }) });
    }, true);`;
    files[`/${name}/index.html`] = `<!doctype html><script>${onError}</script>${scripts}`;
    const page = await browser.open(`${server.origin}/${name}/index.html`);
    assert.deepEqual(JSON.parse(await server.receive(name)), { isOurs: true, text: '東京' });
    await page.close();
  }

  for (const [bundler, build] of Object.entries(bundlers)) {
    for (const page of pages) {
      it(`reads a file, built by ${bundler}: ${page}`, async () => {
        const { scripts, warnings } = await build(project, page);
        const [code, ...otherChunks] = Object.values(scripts);
        assert.equal(otherChunks.length, 0, 'The page is in several chunks.');
        assert.deepEqual(warnings, []);
        const size = gzipSync(code).length;
        assert.ok(size <= (shakenSizes[page] ?? Infinity), `The page is ${size} bytes gzipped.`);
        files[`/${bundler}-${page}/page.js`] = code;
        await assertReads(`${bundler}-${page}`, '<script type="module" src="page.js"></script>');
      });
    }
  }

  for (const page of pages) {
    it(`reads a file, through an import map: ${page}`, async () => {
      for (const file of fs.readdirSync(project, { recursive: true }).filter((name) => name.endsWith('.js'))) {
        files[`/${file}`] ??= fs.readFileSync(path.join(project, file));
      }
      const imports = Object.fromEntries(
        Object.entries(manifest.exports)
          .filter(([, { browser }]) => browser)
          .map(([subpath, { browser }]) => [
            path.posix.join(manifest.name, subpath),
            path.posix.join('/node_modules', manifest.name, browser.module.default),
          ]),
      );
      const map = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
      await assertReads(`map-${page}`, `${map}<script type="module" src="/${page}.js"></script>`);
    });
  }
});
