// Starts each browser with its background networking off. `open(url)` resolves to a page that can be closed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import puppeteer from 'puppeteer-core';
import { chromiumFlags, packagedChromium } from '../../scripts/chromium.cjs';
import { inHosts, temporaryFolder } from '../support/files.js';

const chromiumArgs = [...chromiumFlags, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

const firefoxPrefs = {
  'app.normandy.enabled': false,
  'app.update.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // With no names resolved and no proxy, a service missed here has nowhere to go.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
};

async function drive(options) {
  const browser = await puppeteer.launch({ timeout: 120000, ...options });
  return {
    async open(url) {
      const page = await browser.newPage();
      await page.goto(url, { timeout: 0 });
      return page;
    },
    close: () => browser.close(),
  };
}

export function launchChromium() {
  return drive({ executablePath: packagedChromium(inHosts('.')), headless: 'shell', args: chromiumArgs, pipe: true });
}

export function launchFirefox() {
  const executablePath = process.env.FIREFOX_BIN || ['firefox-esr', 'firefox']
    .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('No Firefox was found. Install one, or set FIREFOX_BIN to its path.');
  return drive({ browser: 'firefox', executablePath, extraPrefsFirefox: firefoxPrefs });
}

/** Puppeteer no longer speaks this version's protocol, so each page is a process of its own. */
export function launchChromium72() {
  const binary = path.join(temporaryFolder(), 'chromium');
  const archive = fs.readFileSync(inHosts('node_modules/chrome-aws-lambda/bin/chromium-72.0.3617.0.br'));
  fs.writeFileSync(binary, brotliDecompressSync(archive), { mode: 0o755 });
  // The current Chromium's package has the NSS libraries that a bare machine lacks.
  const env = { ...process.env, LD_LIBRARY_PATH: path.join(path.dirname(packagedChromium(inHosts('.'))), 'lib') };
  const pages = [];

  return {
    open(url) {
      // Without a debugging port, it exits once the page has loaded.
      const args = ['--headless', '--remote-debugging-port=0', `--user-data-dir=${temporaryFolder()}`];
      const child = spawn(binary, [...chromiumArgs, ...args, url], { env, stdio: 'ignore' });
      const exit = once(child, 'exit');
      const crash = exit.then((status) => Promise.reject(new Error(`Chromium 72 ended early: ${status}`)));
      const page = { crash, close: () => child.kill('SIGKILL') && exit };
      pages.push(page);
      return page;
    },
    close: () => Promise.all(pages.map((page) => page.close())),
  };
}
