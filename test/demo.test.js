import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { driveBrowser } from '../scripts/browser.js';
import { root, useFolder } from './support/helpers.js';

const serveOptions = (PORT) => ({ cwd: root, env: { ...process.env, PORT }, encoding: 'utf8' });

describe('the demo', () => {
  const write = useFolder();
  let server, url;

  before(async () => {
    server = spawn(process.execPath, ['demo/serve.js'], serveOptions('0'));
    [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
  });
  after(() => server.kill());

  describe('server', () => {
    /** Not `fetch`, which would fold the dots out of a path. */
    async function statusOf(path, method = 'GET') {
      const [response] = await once(http.request(url, { path, method, agent: false }).end(), 'response');
      return response.resume().statusCode;
    }

    it('serves the page and the script-tag build, and nothing else', async () => {
      for (const path of ['/', '/?query', '/polyfill.min.js']) assert.equal(await statusOf(path), 200, path);
      for (const path of ['/package.json', '/serve.js', '/../serve.js', '/..%2fserve.js', '/dist/core.cjs', '/%']) {
        assert.equal(await statusOf(path), 404, path);
      }
      assert.equal(await statusOf('/', 'POST'), 405);
    });

    it('listens on loopback', () => {
      assert.equal(new URL(url).hostname, '127.0.0.1');
    });

    it('says what to do about a taken or malformed port', () => {
      for (const [port, message] of [[new URL(url).port, /Set PORT to another port/], ['http', /not a number/]]) {
        const { status, stderr } = spawnSync(process.execPath, ['demo/serve.js'], serveOptions(port));
        assert.match(stderr, message);
        assert.equal(status, 1);
      }
    });
  });

  describe('page', function () {
    this.timeout(120_000);
    let browser, page, errors;

    before(async () => {
      browser = await driveBrowser('chromium');
    });
    after(() => browser?.close());

    beforeEach(async () => {
      errors = [];
      page = await browser.newPage();
      page.setDefaultTimeout(100_000);
      page.on('pageerror', (error) => errors.push(error.message));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      await page.goto(url);
    });
    afterEach(async () => {
      await page.close();
      assert.deepEqual(errors, []);
    });

    const texts = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent.trim()));
    const events = () => texts('#log td:nth-child(3)');

    /** Does `action`, which starts a run, and waits for the end of that run. */
    async function run(action) {
      await page.$eval('#status', (status) => status.replaceChildren());
      await action();
      await page.waitForFunction(() => /^(Read \d|Cancelled)/.test(document.querySelector('#status').textContent));
    }

    const choose = (...paths) => run(async () => (await page.$('#picker')).uploadFile(...paths));

    function drop(name, content, type) {
      const dispatch = (zone, name, content, type) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([content], name, { type }));
        zone.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      };
      return run(() => page.$eval('#drop-zone', dispatch, name, content, type));
    }

    for (const side of ['polyfill', 'native']) {
      describe(`switched to ${side}`, () => {
        beforeEach(() => page.click(`[value=${side}]`));

        it("reads with that side's FileReader and File", async () => {
          const calls = await page.evaluateHandle(() => {
            const calls = [];
            for (const [side, { FileReader, File }] of [['polyfill', window.FileAPIPolyfill], ['native', window]]) {
              const { readAsText } = FileReader.prototype;
              FileReader.prototype.readAsText = function (blob, label) {
                calls.push([side, blob.constructor === File]);
                readAsText.call(this, blob, label);
              };
            }
            return calls;
          });
          await choose(write('a.txt', 'abc'));
          assert.deepEqual(await calls.jsonValue(), [[side, true]]);
        });

        it("shows a file's facts, text, progress and events", async () => {
          const file = write('a.txt', 'Zürich');
          fs.utimesSync(file, 1e9, 1e9);
          await choose(file);
          assert.deepEqual(await texts('.name, .size, .type, .state, pre'), [
            'a.txt', '7 bytes', 'text/plain', 'Done', 'Zürich',
          ]);
          assert.equal(await page.$eval('time', (time) => time.dateTime), '2001-09-09T01:46:40.000Z');
          assert.equal(await page.$eval('#progress', (bar) => bar.position), 1);
          const rows = [['loadstart', '0/7'], ['progress', '7/7'], ['load', '7/7'], ['loadend', '7/7']];
          assert.deepEqual(await texts('#log td'), rows.flatMap((row) => [side, 'a.txt', ...row]));
        });

        it('reads again in the chosen encoding', async () => {
          await choose(write('tokyo.txt', Buffer.from('938c8b9e', 'hex')));
          assert.match((await texts('.note'))[0], /did not decode/);
          await run(() => page.select('#encoding', 'shift_jis'));
          assert.deepEqual(await texts('pre, .note'), ['東京', '']);
        });

        it('shows a thumbnail of an image, and a note for a broken one', async () => {
          const png = await page.screenshot({ clip: { x: 0, y: 0, width: 30, height: 20 } });
          await choose(write('good.png', png), write('broken.png', 'no image'));
          const image = await page.waitForSelector('img', { visible: true });
          assert.equal(await image.evaluate((image) => image.naturalWidth), 30);
          await page.waitForSelector('.note:not(:empty)');
          assert.deepEqual(await texts('.note'), ['', 'This browser cannot show the image.']);
        });

        it('cancels the read in progress and those that wait, and can read again', async () => {
          // An observer runs before the reader's next event, so the click always lands within the read.
          await page.evaluate(() => {
            new MutationObserver((_, observer) => {
              observer.disconnect();
              document.querySelector('#cancel').click();
            }).observe(document.querySelector('#log'), { childList: true });
          });
          await choose(write('first.txt', 'a'.repeat(2 ** 20)), write('second.txt', 'b'));
          assert.deepEqual(await events(), ['loadstart', 'abort', 'loadend']);
          assert.deepEqual(await texts('#status, .state, pre'), ['Cancelled', 'Cancelled', '', 'Cancelled', '']);
          await run(() => page.click('#again'));
          assert.deepEqual(await texts('#status, .state'), ['Read 2 of 2', 'Done', 'Done']);
        });

        it('shows the error for a file that was deleted', async () => {
          const file = write('gone.txt', 'abc');
          await choose(file);
          fs.rmSync(file);
          await run(() => page.click('#again'));
          assert.deepEqual(await texts('#status, .state'), ['Read 0 of 1', 'Failed']);
          assert.match((await texts('.note'))[0], /^NotFoundError: /);
          assert.deepEqual((await events()).slice(-2), ['error', 'loadend']);
        });

        it('reads and shows only the start of a huge file', async () => {
          const file = write('huge.txt', 'a'.repeat(20_000));
          fs.truncateSync(file, 5e9);
          await choose(file);
          assert.deepEqual(await texts('.size, .state, pre'), ['5 GB', 'Done', 'a'.repeat(10_000)]);
          assert.match((await texts('.note'))[0], /^Only the first 256 MB were read/);
          assert.equal((await texts('#log td')).at(-1), '256000000/256000000');
        });
      });
    }

    it('takes a dropped file, and keeps markup in its name and content as text', async () => {
      const markup = '<b class=injected>bold</b>';
      await drop(markup, markup, 'text/html');
      assert.deepEqual(await texts('.name, pre, #log tr:first-child td:nth-child(2)'), [markup, markup, markup]);
      assert.deepEqual(await texts('.injected'), []);
    });

    it('has a note in place of the text of an empty or a binary file', async () => {
      await choose(write('empty.txt', ''), write('zeros.bin', Buffer.alloc(4)));
      assert.deepEqual(await texts('pre:not([hidden]), .note'), [
        'The file is empty.',
        'No preview: this is not text in the chosen encoding.',
      ]);
    });

    it('works from the keyboard', async () => {
      await page.keyboard.press('Tab');
      const chooser = page.waitForFileChooser();
      // A round trip, so that the dialog is being intercepted before the key opens it.
      assert.equal(await page.evaluate(() => document.activeElement.id), 'picker');
      await page.keyboard.press('Space');
      await run(async () => (await chooser).accept([write('keys.txt', 'abc')]));
      await page.keyboard.press('Tab');
      await run(() => page.keyboard.press('ArrowRight'));
      assert.deepEqual(await texts('[data-event=load] td:first-child'), ['polyfill', 'native']);

      for (const id of ['encoding', 'cancel', 'again', '', 'clear']) {
        await page.keyboard.press('Tab');
        assert.equal(await page.evaluate(() => document.activeElement.id), id);
      }
      await page.keyboard.press('Enter');
      assert.deepEqual(await events(), []);
    });

    it('runs on the polyfill alone in a browser with no FileReader', async () => {
      await page.evaluateOnNewDocument(() => delete window.FileReader);
      await page.reload();
      await choose(write('alone.txt', 'abc'));
      assert.deepEqual(await texts('pre'), ['abc']);
      assert.equal(await page.$eval('[value=native]', (radio) => radio.disabled), true);
    });
  });
});
