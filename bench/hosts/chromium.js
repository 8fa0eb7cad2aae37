// Runs each implementation in a browser of its own.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import puppeteer from 'puppeteer-core';
import { chromiumFlags, findChromium, packagedChromium } from '../../scripts/chromium.cjs';
import { benchFolder, exportedFile } from '../checkout.js';

export const peers = ['native'];
export const targets = { mean: 0.5, worst: 1.5 };

async function serveWorkload() {
  const folder = path.join(benchFolder, 'workload');
  const files = new Map(fs.readdirSync(folder).map((name) => [`/${name}`, fs.readFileSync(path.join(folder, name))]));
  files.set('/', '<!doctype html>');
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
  return measure({ ours: globalThis.FileAPIPolyfill, native: globalThis, floor: null }[name], id, {});
}

export async function open() {
  const packaged = !process.env.CHROME_BIN && process.platform === 'linux' && process.arch === 'x64';
  const executablePath = packaged ? packagedChromium(benchFolder) : findChromium();
  const args = [...chromiumFlags, '--js-flags=--expose-gc'];
  // The inspector's network log is off, so that it cannot slow the native classes.
  const launch = () => puppeteer.launch({ executablePath, args, headless: 'shell', networkEnabled: false });
  const script = fs.readFileSync(exportedFile('./dist/polyfill.min.js'), 'utf8');
  const url = await serveWorkload();

  async function start(name) {
    const browser = await launch();
    const page = await browser.newPage();
    await page.goto(url);
    if (name === 'ours') await page.addScriptTag({ content: script });
    return { measure: (id) => page.evaluate(measureInPage, name, id), stop: () => browser.close() };
  }

  const browser = await launch();
  const version = (await browser.version()).split('/')[1];
  await browser.close();
  return { title: `Chromium ${version}`, start };
}
