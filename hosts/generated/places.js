// Where a generated host is made. `start()` gives `run(host, builds)`, which resolves to a report, and `close()`.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { launchChromium } from '../browsers/launch.js';
import { bundle, bundleEntry, inHosts, packageFolder } from '../support/files.js';

/** Runs in the page. */
async function inNewFrame(host, builds) {
  const addFrame = () => document.body.appendChild(document.createElement('iframe'));
  const frames = host.fault === "another realm's" ? [addFrame(), addFrame()] : [addFrame()];
  const [{ contentWindow: frame }, other] = frames;
  frame.document.head.append(Object.assign(frame.document.createElement('script'), { text: self.sources.frame }));
  try {
    return await frame.runInFrame(host, builds, self.sources, other?.contentWindow);
  } finally {
    frames.forEach((it) => it.remove());
  }
}

const frames = {
  runs: [['script'], ['modules'], ['lite']],
  async start(origin) {
    const script = (name) => fs.readFileSync(path.join(packageFolder, 'dist', name), 'utf8');
    const sources = {
      frame: await bundle('generated/inside/frame.js'),
      script: script('polyfill.min.js'),
      modules: await bundleEntry('file-api-polyfill'),
      lite: await bundleEntry('file-api-polyfill/lite'),
      liteScript: script('polyfill.lite.min.js'),
    };
    const browser = await launchChromium();
    const page = await browser.open(`${origin}/empty.html`);
    await page.evaluate((given) => void (self.sources = given), sources);
    return { run: async (...args) => JSON.parse(await page.evaluate(inNewFrame, ...args)), close: browser.close };
  },
};

const workers = {
  runs: [['main', 'lite']],
  start: () => ({
    async run(host, names) {
      const workerData = { host, names, manifest: path.join(packageFolder, 'package.json') };
      const worker = new Worker(inHosts('generated/inside/worker.js'), { workerData, execArgv: [] });
      try {
        return (await once(worker, 'message'))[0];
      } finally {
        await worker.terminate();
      }
    },
    close() {},
  }),
};

export const places = { Chromium: frames, Node: workers };
