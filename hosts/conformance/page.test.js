// dist/conformance.html in each engine. With SCREENSHOTS set to a folder, it leaves pictures of the page there.
// With ALL_CASES set, every host runs every case.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { driveWebKit, launchChromium, launchFirefox } from '../browsers/launch.js';
import { runPhantom } from '../old-browsers/phantom.js';
import { inHosts, temporaryFolder } from '../support/files.js';
import { startServer } from '../support/server.js';
import readPage from './read-page.cjs';

const file = inHosts('../dist/conformance.html');
const { SCREENSHOTS } = process.env;

async function whenDone(page) {
  for (;;) {
    const shown = await page.evaluate(readPage);
    if (shown) return shown;
    await sleep(250);
  }
}

const driven = (launch) => async (url, pictures) => {
  const browser = await launch();
  try {
    const page = await browser.open(url);
    // With no window manager, WebKitGTK's driver can neither resize its window nor photograph a long page.
    await page.setViewport?.({ width: 375, height: 2200 });
    const shown = await whenDone(page);
    for (const width of pictures && page.screenshot ? [375, 1100] : []) {
      await page.setViewport({ width, height: 2200 });
      fs.writeFileSync(`${pictures}-${width}.png`, await page.screenshot());
    }
    return shown;
  } finally {
    await browser.close();
  }
};

const inPhantom = (version) => (url, pictures = '') =>
  runPhantom(version, inHosts('conformance/phantom-driver.cjs'), url, pictures);

const textStream = 'Blob.prototype.textStream';
const lite = 'polyfill.lite.min.js';
const full = 'polyfill.full.min.js';
// The hosts that differ little from another run a part of each interface's cases, to save time.
const some = '^(Blob.slice|Blob.text|File|ProgressEvent|Packaging)';
const hosts = [
  { name: 'Chromium', show: driven(launchChromium), lacks: [] },
  { name: 'Firefox', show: driven(launchFirefox), lacks: [textStream], script: lite, grep: some },
  { name: 'WebKit', show: driven(driveWebKit), lacks: [textStream], script: lite, grep: some },
  {
    name: 'WebKit without readers',
    show: driven(() => driveWebKit({ fileReader: false })),
    lacks: [textStream, 'FileReader', 'FileReaderSync, in workers'],
    script: lite,
  },
  { name: 'PhantomJS 2.1', show: inPhantom('2.1'), lacks: ['File', 'Blob.prototype.text'], script: full, grep: some },
  { name: 'PhantomJS 1.9', show: inPhantom('1.9'), lacks: ['Blob', 'ProgressEvent'], script: full, grep: some },
];

describe('the conformance page', () => {
  let server;
  before(async () => (server = await startServer({ '/conformance.html': fs.readFileSync(file) })));
  after(() => server.close());

  for (const { name, show, lacks, script, grep = '' } of hosts) {
    it(`in ${name}, names the gaps and the script, and shows each case with and without it`, async () => {
      const url = `${server.origin}/conformance.html?grep=${encodeURIComponent(process.env.ALL_CASES ? '' : grep)}`;
      const shown = await show(url, SCREENSHOTS && path.join(SCREENSHOTS, name.replaceAll(' ', '-')));
      assert.match(shown.status, /^Done\./);
      const { native, polyfilled } = shown.results;
      // PhantomJS keeps its own ProgressEvent, and fixes `size` on each blob.
      const isExcused = ({ title }) => /Phantom/.test(name) && /ProgressEvent|EventTarget|overridden/.test(title);
      assert.deepEqual(polyfilled.cases.filter((result) => result.status === 'failed' && !isExcused(result)), []);
      assert.ok(native.failed > 0 && polyfilled.passed > native.passed, shown.status);
      assert.deepEqual(lacks.filter((gap) => !shown.lacks.includes(gap)), []);
      assert.equal(shown.tag, script ? `<script src="node_modules/file-api-polyfill/dist/${script}"></script>` : null);
      assert.match(shown.forceTag, /force: true/);

      const column = (index) => shown.cells.filter((_, position) => position % 3 === index);
      assert.deepEqual([column(0), column(2)], [native, polyfilled].map(({ cases }) => cases.map((c) => c.status)));
      for (const { reason } of native.cases.filter(({ status }) => status === 'skipped')) {
        assert.ok(shown.skipped.includes(reason.replace('needs ', '')), reason);
      }
      assert.deepEqual([shown.overflow, shown.isPolyfilled], [0, false]);
    });
  }

  describe('opened from the disk', () => {
    let browser, page, requests;
    const downloadPath = temporaryFolder();
    const markup = '<img id="injected" src="x"></td>';
    const visibleRows = () => page.$$eval('#cases td', (cells) => cells.filter((td) => td.offsetHeight).length / 3);

    before(async () => {
      browser = await launchChromium({ connect: { downloadBehavior: { policy: 'allow', downloadPath } } });
      page = await browser.open('about:blank');
      requests = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.evaluateOnNewDocument((text) => {
        Blob.prototype.text = () => Promise.reject(new Error(text));
      }, markup);
      await page.goto(`${pathToFileURL(file)}?grep=^(Blob.text\\(|ProgressEvent|FileReaderSync)`);
      await whenDone(page);
    });
    after(() => browser?.close());

    it('asks for nothing but itself', () => {
      assert.deepEqual(requests.filter((url) => !/^(blob|data):/.test(url)), [page.url()]);
    });

    it("shows a subject's markup as text", async () => {
      assert.ok((await page.$eval('#cases', (body) => body.textContent)).includes(markup));
      assert.equal(await page.$('#injected'), null);
    });

    it('saves its results, and filters its cases, by keyboard', async () => {
      const { native } = await page.evaluate(() => window.conformanceResults);
      await page.keyboard.press('Tab');
      await page.keyboard.press('Enter');
      const saved = path.join(downloadPath, 'file-api-conformance.json');
      while (!fs.existsSync(saved)) await sleep(50);
      assert.deepEqual(JSON.parse(fs.readFileSync(saved, 'utf8')).native, native);

      assert.equal(await visibleRows(), native.cases.length);
      while (await page.evaluate(() => document.activeElement.id !== 'filter')) await page.keyboard.press('Tab');
      await page.keyboard.press('ArrowDown');
      assert.equal(await visibleRows(), native.failed);
    });
  });
});
