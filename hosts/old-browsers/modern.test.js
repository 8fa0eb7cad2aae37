// The ES5 script is also the one with every codec, so it must do in a current browser all that polyfill.min.js does.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { launchChromium } from '../browsers/launch.js';
import { bundle, inHosts } from '../support/files.js';
import { itPasses } from '../support/report.js';
import { startServer } from '../support/server.js';
import { polyfill } from './phantom.js';

describe('The ES5 script in Chromium', () => {
  let server;
  let browser;
  before(async () => {
    const empty = '<!doctype html><meta charset="utf-8"><body>';
    server = await startServer({
      '/empty.html': empty,
      '/page.html': `${empty}<script src="/page.js"></script>`,
      '/page.js': await bundle('browsers/pages/script-tag.js'),
      '/polyfill.min.js': polyfill(),
      '/echo-worker.js': fs.readFileSync(inHosts('support/cases/echo-worker.js')),
      '/forced-worker.js': fs.readFileSync(inHosts('browsers/pages/forced-worker.js')),
    });
    browser = await launchChromium();
  });
  after(async () => {
    server?.close();
    await browser?.close();
  });

  const run = (suite) => async () => {
    const box = randomUUID();
    const query = new URLSearchParams({ options: JSON.stringify({ box, suite, adds: ['FileAPIPolyfill'] }) });
    const page = await browser.open(`${server.origin}/page.html?${query}`);
    const results = await Promise.race([server.receive(box), page.crash ?? new Promise(() => {})]);
    await page.close();
    return JSON.parse(results);
  };
  itPasses('spec-tests', run('spec'));
  itPasses('install()', run('plain'));
  itPasses('install({ force: true })', run('forced'));
});
