// Runs each implementation in a browser of its own.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { driveBrowser } from '../../scripts/browser.js';
import { findChromium, packagedChromium } from '../../scripts/chromium.cjs';
import { benchFolder, exportedFile } from '../checkout.js';
import { chosenBytes } from '../workload/costs.js';

export const peers = ['native'];

async function serveWorkload() {
  const folder = path.join(benchFolder, 'workload');
  const files = new Map(fs.readdirSync(folder).map((name) => [`/${name}`, fs.readFileSync(path.join(folder, name))]));
  files.set('/', '<!doctype html><input type="file">');
  const server = http.createServer(({ url }, response) => {
    response.writeHead(files.has(url) ? 200 : 404, {
      'Content-Type': `text/${url === '/' ? 'html' : 'javascript'}; charset=utf-8`,
      // An isolated page gets a finer clock.
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    }).end(files.get(url));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

async function measureInPage(name, id) {
  const { measure } = await import('/measure.js');
  return measure(name === 'ours' ? globalThis.FileAPIPolyfill : globalThis, id, {});
}

/** An inline script is compiled and run within `append`. */
function timeScriptInPage(text) {
  const script = Object.assign(document.createElement('script'), { text });
  const start = performance.now();
  document.head.append(script);
  const ms = performance.now() - start;
  if (typeof Blob.prototype.textStream !== 'function') throw new Error('The script did not fill the gap');
  return ms;
}

const readScript = (name) => fs.readFileSync(exportedFile(`./dist/${name}`), 'utf8');

export async function open(scratch) {
  const packaged = !process.env.CHROME_BIN && process.platform === 'linux' && process.arch === 'x64';
  const file = packaged ? packagedChromium(benchFolder) : findChromium();
  const args = ['--js-flags=--expose-gc'];
  // The inspector's network log is off, so that it cannot slow the native classes.
  const launch = () => driveBrowser('chromium', { file, args, connect: { networkEnabled: false } });
  const url = await serveWorkload();
  const chosenFile = path.join(scratch, 'chosen.bin');
  fs.writeFileSync(chosenFile, chosenBytes());

  async function start(name) {
    const browser = await launch();
    const page = await browser.newPage();
    await page.goto(url);
    if (name !== 'native') await page.addScriptTag({ content: readScript('polyfill.min.js') });
    if (name === 'forced') await page.evaluate(() => void globalThis.FileAPIPolyfill.install({ force: true }));
    await (await page.$('input')).uploadFile(chosenFile);
    return { measure: (id) => page.evaluate(measureInPage, name, id), stop: () => browser.close() };
  }

  /** What each script costs a new page, the download apart. */
  async function timeScripts(rounds) {
    const cases = ['lite.min', 'min', 'full.min'].map((kind) => ({ name: `polyfill.${kind}.js`, runs: [] }));
    const browser = await launch();
    try {
      for (let run = 0; run < rounds * 3; run++) {
        for (const { name, runs } of cases) {
          const page = await browser.newPage();
          await page.goto(url);
          await page.evaluate(() => delete Blob.prototype.textStream);
          // Text that it has not seen keeps V8 from reusing compiled code.
          runs.push(await page.evaluate(timeScriptInPage, `${readScript(name)}\n// ${run}`));
          await page.close();
        }
      }
    } finally {
      await browser.close();
    }
    return cases.map(({ name, runs }) => ({ name, ms: Math.min(...runs) }));
  }

  const browser = await launch();
  const version = (await browser.version()).split('/')[1];
  await browser.close();
  return { title: `Chromium ${version}`, start, timeScripts };
}
