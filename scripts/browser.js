// How the tests, the benchmark and the scripts start a browser: with the launcher of the conformance command, which
// `npm run build -- command` builds.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import launcher from '../dist/command/browsers.cjs';
import { findChromium } from './chromium.cjs';

const findFile = (name) => (name === 'chromium' ? findChromium() : launcher.findBrowser(name));

/** Adds `crash`, which rejects once the program has ended, so that a wait can be raced with it. */
export function withCrash(program) {
  const crash = program.ended.then((what) => Promise.reject(new Error(what)));
  crash.catch(() => {});
  return { ...program, crash };
}

/** 'chromium', 'firefox' or 'webkit', with no driver. `open(url)` starts a process, whose page posts its results. */
export async function launchBrowser(name, { file = findFile(name), ...options } = {}) {
  const browser = await launcher.launchBrowser(name, { file, ...options });
  return { open: (url) => withCrash(browser.open(url)), close: browser.close };
}

// Each browser picks a port on loopback, and names it in a file of its profile.
const drivers = {
  chromium: {
    portFile: 'DevToolsActivePort',
    isWhole: /\n.{50}/,
    connection: (text) => ({ browserWSEndpoint: `ws://127.0.0.1:${text.trim().replace('\n', '')}` }),
  },
  firefox: {
    portFile: 'WebDriverBiDiServer.json',
    isWhole: /}/,
    connection: (text) => ({
      browserWSEndpoint: `ws://127.0.0.1:${JSON.parse(text).ws_port}/session`,
      protocol: 'webDriverBiDi',
    }),
  },
};

/** 'chromium' or 'firefox', as a Puppeteer browser. `connect` holds options for Puppeteer. */
export async function driveBrowser(name, { args = [], connect, ...options } = {}) {
  const { portFile, isWhole, connection } = drivers[name];
  const browser = await launchBrowser(name, { ...options, args: ['--remote-debugging-port=0', ...args] });
  const { profile, crash } = browser.open('about:blank');
  const read = () => fs.promises.readFile(path.join(profile, portFile), 'utf8').catch(() => '');
  try {
    while (!isWhole.test(await read())) await Promise.race([sleep(20), crash]);
    const driven = await puppeteer.connect({ ...connection(await read()), ...connect });
    driven.close = () => driven.disconnect().finally(browser.close);
    return driven;
  } catch (error) {
    await browser.close();
    throw error;
  }
}
