// Builds pages for production with Vite and with webpack, and runs them in Chromium. Last, with no bundler at all.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../browsers/launch.js';
import { startServer } from '../support/server.js';
import { createProject, manifest } from './project.js';

const pages = ['main', 'reader', 'lite-reader', 'polyfill', 'lite-polyfill', 'setup'];

/** Far below a bundle that kept the streams library, or for lite the tables. The budgets are checked with esbuild. */
const shakenSizes = { reader: 18_000, 'lite-reader': 9000 };

/** Each gives the code of one page, and what it warned of. */
const bundlers = {
  async vite(root, page) {
    const { build, createLogger } = await import('vite');
    const warnings = [];
    const warn = (message) => warnings.push(message);
    // Vite sets NODE_ENV to production, which every later suite's processes would inherit.
    const { env } = process;
    process.env = { ...env };
    const { output } = await build({
      root,
      configFile: false,
      logLevel: 'warn',
      customLogger: { ...createLogger('silent'), warn, warnOnce: warn },
      build: { write: false, rollupOptions: { input: path.join(root, `${page}.js`) } },
    }).finally(() => (process.env = env));
    assert.equal(output.length, 1, 'The page is in several chunks.');
    return { code: output[0].code, warnings };
  },

  async webpack(context, page) {
    const { default: webpack } = await import('webpack');
    const output = { path: path.join(context, 'built'), filename: `${page}.js` };
    const stats = await promisify(webpack)({ context, mode: 'production', entry: `./${page}.js`, output });
    const { errors, warnings } = stats.compilation;
    return {
      code: fs.readFileSync(path.join(output.path, output.filename), 'utf8'),
      warnings: [...errors, ...warnings].map(({ message }) => message),
    };
  },
};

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
        const { code, warnings } = await build(project, page);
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
