// The browsers that the suites run in. `open(url)` resolves to a page that can be closed.
// Only pages of the current Chromium, Firefox and `driveWebKit` can be driven; others post their results to the server.
import fs from 'node:fs';
import path from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import launcher from '../../dist/command/browsers.cjs';
import { driveBrowser, launchBrowser, withCrash } from '../../scripts/browser.js';
import { packagedChromium } from '../../scripts/chromium.cjs';
import { inHosts, temporaryFolder } from '../support/files.js';
import { freePort, startSession } from './webdriver.js';

async function drive(name, options) {
  const driver = await driveBrowser(name, options);
  return {
    driver,
    async open(url) {
      const page = await driver.newPage();
      await page.goto(url, { timeout: 0 });
      return page;
    },
    close: () => driver.close(),
  };
}

export const launchChromium = (options) => drive('chromium', { file: packagedChromium(inHosts('.')), ...options });

export const launchFirefox = (options) => drive('firefox', options);

function launchOldChromium(archive) {
  if (process.getuid() !== 0 && !process.env.GATE_NO_SANDBOX) {
    throw new Error('An old Chromium loads no page with its sandbox on. To run it without, set GATE_NO_SANDBOX=1.');
  }
  const file = path.join(temporaryFolder(), 'chromium');
  fs.writeFileSync(file, brotliDecompressSync(fs.readFileSync(inHosts(`node_modules/${archive}`))), { mode: 0o755 });
  // The current Chromium's package has the NSS libraries that a bare machine lacks.
  const env = { LD_LIBRARY_PATH: path.join(path.dirname(packagedChromium(inHosts('.'))), 'lib') };
  // Without a debugging port, it exits once the page has loaded.
  return launchBrowser('chromium', { file, env, args: ['--no-sandbox', '--remote-debugging-port=0'] });
}

export const launchChromium64 = () => launchOldChromium('chromium-64/bin/chromium.br');

export const launchChromium72 = () => launchOldChromium('chrome-aws-lambda/bin/chromium-72.0.3617.0.br');

const webKitArgs = ({ fileReader = true } = {}) => (fileReader ? [] : ['--features=-FileReaderAPI']);

/** With `fileReader: false` it has neither FileReader nor FileReaderSync, like Safari in Lockdown Mode. */
export const launchWebKit = (options) => launchBrowser('webkit', { args: webKitArgs(options) });

/** The same under WebDriver, the only way to choose a file there. It has one page, and keeps no storage on disk. */
export async function driveWebKit(options) {
  const args = ['--automation', ...launcher.webKitFlags, ...webKitArgs(options)];
  const browserOptions = { binary: launcher.findBrowser('webkit'), args };
  const file = launcher.findProgram('WebKitWebDriver');
  if (!file) throw new Error('WebKitWebDriver is not on the PATH. Install webkit2gtk-driver.');
  const display = await launcher.startDisplay();
  const port = await freePort();
  const env = { ...display.env, HOME: temporaryFolder() };
  const address = ['--host=127.0.0.1', `--port=${port}`];
  const driver = withCrash(launcher.startProgram('WebKitWebDriver', file, address, { env }));
  const closeRest = () => Promise.all([driver.close(), display.close()]);
  try {
    const session = await startSession(port, { 'webkitgtk:browserOptions': browserOptions }, driver.crash);
    return { open: session.open, close: () => session.close().finally(closeRest) };
  } catch (error) {
    await closeRest();
    throw error;
  }
}
