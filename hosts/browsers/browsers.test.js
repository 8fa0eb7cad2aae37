import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { bundle, inHosts, readDist } from '../support/files.js';
import { itPasses } from '../support/report.js';
import { startServer } from '../support/server.js';
import { describeWithoutFileAPI, describeWithoutReaders } from './chosen-file.js';
import {
  driveWebKit, launchChromium, launchChromium64, launchChromium72, launchFirefox, launchWebKit,
} from './launch.js';
import { describeLongRead } from './long-read.js';

const oldChromium = {
  adds: ['Blob#arrayBuffer', 'Blob#bytes', 'Blob#stream', 'Blob#text', 'Blob#textStream'],
};

const chromiumWithGC = () => launchChromium({ args: ['--js-flags=--expose-gc'] });

const webKit = {
  quirks: {
    splitsRepeatedBlobs: true,
    convertsLogged: true,
    hostFaults: { 'FormData through Request and formData()': 'WebKit cannot parse a form of its own that has a file' },
  },
};

const browsers = [
  // It fires no `input` event when a file is chosen.
  { name: 'Chromium 64', launch: launchChromium64, ...oldChromium, quirks: { choiceEvents: ['change'] } },
  { name: 'Chromium 72', launch: launchChromium72, ...oldChromium },
  { name: 'Chromium', launch: chromiumWithGC, adds: [], choosesFiles: true, hasByteStreams: true },
  { name: 'Firefox', launch: launchFirefox, adds: ['Blob#textStream'], choosesFiles: true, hasByteStreams: true },
  { name: 'WebKit', launch: launchWebKit, adds: ['Blob#stream', 'Blob#textStream'], ...webKit },
  {
    name: 'WebKit with FileReader off',
    launch: () => launchWebKit({ fileReader: false }),
    adds: ['Blob#stream', 'Blob#textStream', 'FileReader'],
    addsToWorker: ['FileReaderSync'],
    ...webKit,
  },
];

const scripts = ['polyfill.min.js', 'polyfill.lite.min.js'];

async function servedFiles() {
  const empty = '<!doctype html><meta charset="utf-8"><body>';
  const files = {
    '/empty.html': empty,
    '/echo-worker.js': fs.readFileSync(inHosts('support/cases/echo-worker.js')),
    '/forced-worker.js': fs.readFileSync(inHosts('browsers/pages/forced-worker.js')),
    '/without-file-api.html': fs.readFileSync(inHosts('browsers/pages/without-file-api.html')),
  };
  for (const name of scripts) {
    files[`/${name}`] = readDist(name);
    files[`/${name}.html`] = `${empty}<input type="file"><script src="/${name}"></script>`;
  }
  // The cases use `globalThis`, which Chromium 64 lacks. The kit's page holds the package too, so it gets no such help.
  const lowered = { target: 'chrome64', define: { globalThis: 'self' } };
  const pages = {
    'script-tag': lowered,
    'lite-script': lowered,
    'lite-entry': { banner: { js: "'use strict';" } },
    'testing-kit': { target: 'chrome64' },
  };
  for (const [name, options] of Object.entries(pages)) {
    files[`/${name}.html`] = `${empty}<script src="/${name}.js"></script>`;
    files[`/${name}.js`] = await bundle(`browsers/pages/${name}.js`, options);
  }
  return files;
}

let served;

/** Keeps a browser and a server for the tests of the suite that is being declared. */
function useBrowser(launch) {
  let server;
  let browser;
  before(async () => {
    server = await startServer(await (served ??= servedFiles()));
    browser = await launch();
  });
  after(async () => {
    server?.close();
    await browser?.close();
  });
  return { open: (path) => browser.open(server.origin + path), receive: (box) => server.receive(box) };
}

for (const { name, launch, adds, addsToWorker = [], choosesFiles, hasByteStreams, quirks } of browsers) {
  describe(name, () => {
    const session = useBrowser(launch);

    const run = (pageName, options) => async () => {
      const box = randomUUID();
      const query = new URLSearchParams({ options: JSON.stringify({ box, ...options }) });
      const page = await session.open(`/${pageName}.html?${query}`);
      const results = await Promise.race([session.receive(box), page.crash ?? new Promise(() => {})]);
      await page.close();
      return JSON.parse(results);
    };

    for (const inWorker of [false, true]) {
      const place = inWorker ? 'a worker' : 'a window';
      const added = [...adds, ...(inWorker ? addsToWorker : []), 'FileAPIPolyfill'];
      const options = { inWorker, adds: added, readsHostBlobsSync: inWorker, ...quirks };
      itPasses(`spec-tests in ${place}`, run('script-tag', { ...options, suite: 'spec' }));
      itPasses(`install() in ${place}`, run('script-tag', { ...options, suite: 'plain' }));
      itPasses(`install({ force: true }) in ${place}`, run('script-tag', { ...options, suite: 'forced' }));
      itPasses(`the lite script in ${place}`, run('lite-script', options));
      // The lite entry has only the host's streams, and the cases read with BYOB readers.
      if (hasByteStreams) itPasses(`spec-tests on /lite in ${place}`, run('lite-entry', { inWorker, suite: 'spec' }));
    }
    itPasses('the testing kit', run('testing-kit', { force: false, ...quirks }));
    itPasses('the testing kit, forced', run('testing-kit', { force: true, ...quirks }));
    if (choosesFiles) describeWithoutFileAPI(() => session.open('/without-file-api.html'));
    if (choosesFiles) describeLongRead(session.open);
  });
}

describe('WebKit with FileReader off, under WebDriver', () => {
  const session = useBrowser(() => driveWebKit({ fileReader: false }));

  it('has no FileReader of its own', async () => {
    const page = await session.open('/empty.html');
    assert.equal(await page.evaluate(() => typeof FileReader), 'undefined');
  });
  for (const name of scripts) describeWithoutReaders(`with ${name}`, () => session.open(`/${name}.html`));
  describeWithoutFileAPI(() => session.open('/without-file-api.html'));
});
