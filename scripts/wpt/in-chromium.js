// Runs the tests of a WPT tree in Chromium, each in a new page.
import puppeteer from 'puppeteer-core';
import { chromiumFlags, findChromium } from '../chromium.cjs';
import { serve } from './server.js';

// Longer than the harness's own long timeout, which says more about what hung.
const TIMEOUT_MS = 70000;

export async function startChromium(root) {
  const browser = await puppeteer.launch({
    executablePath: findChromium(),
    headless: 'shell',
    args: [...chromiumFlags, '--js-flags=--expose-gc'],
  });
  const server = await serve(root);

  async function run(urlPath, scope) {
    const page = await browser.newPage();
    try {
      await page.goto(`${server.origin}${urlPath}?as=${scope}`);
      if (!(await page.evaluate(() => self.wptForced))) throw new Error('The polyfill was not installed');
      const outcome = await page.waitForFunction(() => self.wptOutcome, { timeout: TIMEOUT_MS, polling: 20 });
      return await outcome.jsonValue();
    } catch (error) {
      return { subtests: [], error: error.message };
    } finally {
      await page.close();
    }
  }

  async function close() {
    await browser.close();
    server.close();
  }

  return { version: await browser.version(), run, close };
}
