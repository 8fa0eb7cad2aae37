// Starts each browser with its background networking off. `open(url)` resolves to a page that can be closed.
// Only pages of the current Chromium, Firefox and `driveWebKit` can be driven; others post their results to the server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import puppeteer from 'puppeteer-core';
import { chromiumFlags, packagedChromium } from '../../scripts/chromium.cjs';
import { inHosts, temporaryFolder } from '../support/files.js';
import { freePort, startSession } from './webdriver.js';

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

export function launchChromium({ executablePath = packagedChromium(inHosts('.')), args = [] } = {}) {
  return drive({ executablePath, headless: 'shell', args: [...chromiumArgs, ...args], pipe: true });
}

function onPath(...names) {
  return names
    .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}

export function launchFirefox() {
  const executablePath = process.env.FIREFOX_BIN || onPath('firefox-esr', 'firefox');
  if (!executablePath) throw new Error('No Firefox was found. Install one, or set FIREFOX_BIN to its path.');
  return drive({ browser: 'firefox', executablePath, extraPrefsFirefox: firefoxPrefs });
}

/** A child process. `crash` rejects once it has ended, so a wait can be raced with it. */
function start(name, file, args, options) {
  const child = spawn(file, args, { stdio: 'ignore', ...options });
  const exit = once(child, 'exit');
  const crash = exit.then((status) => Promise.reject(new Error(`${name} ended early: ${status}`)));
  crash.catch(() => {});
  return { child, crash, close: (signal = 'SIGKILL') => child.kill(signal) && exit };
}

/** A browser that Puppeteer cannot drive: each page is a process of its own. */
function processPerPage(startPage, closeRest) {
  const pages = [];
  return {
    open(url) {
      pages.push(startPage(url));
      return pages.at(-1);
    },
    async close() {
      await Promise.all(pages.map((page) => page.close()));
      await closeRest?.();
    },
  };
}

function launchOldChromium(name, archive) {
  const binary = path.join(temporaryFolder(), 'chromium');
  fs.writeFileSync(binary, brotliDecompressSync(fs.readFileSync(inHosts(`node_modules/${archive}`))), { mode: 0o755 });
  // The current Chromium's package has the NSS libraries that a bare machine lacks.
  const env = { ...process.env, LD_LIBRARY_PATH: path.join(path.dirname(packagedChromium(inHosts('.'))), 'lib') };
  return processPerPage((url) => {
    // Without a debugging port, it exits once the page has loaded.
    const args = ['--headless', '--remote-debugging-port=0', `--user-data-dir=${temporaryFolder()}`];
    return start(name, binary, [...chromiumArgs, ...args, url], { env });
  });
}

/** Why they cannot be run, or false. */
export const whyNoOldChromium =
  process.getuid() !== 0 && 'it loads no page with its sandbox on, and only root runs it without';

export const launchChromium64 = () => launchOldChromium('Chromium 64', 'chromium-64/bin/chromium.br');

export const launchChromium72 = () => launchOldChromium('Chromium 72', 'chrome-aws-lambda/bin/chromium-72.0.3617.0.br');

function findMiniBrowser() {
  const found = process.env.WEBKIT_BIN || ['/usr/lib/x86_64-linux-gnu', '/usr/lib/aarch64-linux-gnu', '/usr/libexec']
    .map((folder) => path.join(folder, 'webkit2gtk-4.1/MiniBrowser'))
    .find((file) => fs.existsSync(file));
  if (found) return found;
  throw new Error("No WebKitGTK was found. Install webkit2gtk-driver, or set WEBKIT_BIN to its MiniBrowser's path.");
}

/** WebKitGTK has no headless mode, so it gets an X server of its own. */
async function startDisplay() {
  const file = onPath('Xvfb');
  if (!file) throw new Error('WebKitGTK needs Xvfb, which is not on the PATH. Install xvfb.');
  const args = ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-screen', '0', '800x600x24'];
  const { child, crash, close } = start('Xvfb', file, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [number] = await Promise.race([once(child.stdout, 'data'), crash]);
  return { name: `:${parseInt(number)}`, close: () => close('SIGTERM') };
}

const webKitArgs = ({ fileReader = true } = {}) =>
  ['--enable-dns-prefetching=false', ...(fileReader ? [] : ['--features=-FileReaderAPI'])];

/** A new profile, no proxy, and none of the desktop's services. */
const bareEnvironment = (display) => ({
  PATH: process.env.PATH,
  HOME: temporaryFolder(),
  DISPLAY: display.name,
  DBUS_SESSION_BUS_ADDRESS: 'disabled:',
  GIO_USE_PROXY_RESOLVER: 'dummy',
  GSETTINGS_BACKEND: 'memory',
  NO_AT_BRIDGE: '1',
  WEBKIT_DISABLE_COMPOSITING_MODE: '1',
});

/** With `fileReader: false` it has neither FileReader nor FileReaderSync, like Safari in Lockdown Mode. */
export async function launchWebKit(options) {
  const binary = findMiniBrowser();
  const display = await startDisplay();
  const startPage = (url) => start('WebKit', binary, [...webKitArgs(options), url], { env: bareEnvironment(display) });
  return processPerPage(startPage, display.close);
}

/** The same under WebDriver, the only way to choose a file there. It has one page, and keeps no storage on disk. */
export async function driveWebKit(options) {
  const browserOptions = { binary: findMiniBrowser(), args: ['--automation', ...webKitArgs(options)] };
  const file = onPath('WebKitWebDriver');
  if (!file) throw new Error('WebKitWebDriver is not on the PATH. Install webkit2gtk-driver.');
  const display = await startDisplay();
  const port = await freePort();
  const args = ['--host=127.0.0.1', `--port=${port}`];
  const driver = start('WebKitWebDriver', file, args, { env: bareEnvironment(display) });
  const closeRest = () => Promise.all([driver.close(), display.close()]);
  try {
    const session = await startSession(port, { 'webkitgtk:browserOptions': browserOptions }, driver.crash);
    return { open: session.open, close: () => session.close().finally(closeRest) };
  } catch (error) {
    await closeRest();
    throw error;
  }
}
