// Reads of a browser's own blobs where the browser is no help: each gives the right bytes or the right error.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { bundleEntry, readDist, temporaryFolder } from '../support/files.js';
import { startServer } from '../support/server.js';
import { driveWebKit, launchChromium, launchFirefox } from './launch.js';

const scripts = {
  'main.js': () => readDist('polyfill.min.js'),
  'lite.js': async () => `${readDist('polyfill.lite.min.js')}\n${await bundleEntry('file-api-polyfill/lite')}`,
};

/** Runs in the page. A read by our reader, as its result or its error, with the events before `loadend`. */
function read(blob, format = 'Text') {
  const reader = new self.FileAPIPolyfill.FileReader();
  const events = new Set();
  for (const type of ['load', 'error']) reader.addEventListener(type, () => events.add(type));
  reader[`readAs${format}`](blob);
  return new Promise((resolve) => {
    reader.onloadend = () => resolve([...events, reader.error ? String(reader.error) : reader.result]);
  });
}

/** Each runs in the page, before the script loads. */
const setUps = {
  'plain': () => {},
  'no-readers': () => {
    delete self.FileReader;
    for (const name of ['text', 'bytes', 'arrayBuffer', 'stream', 'textStream']) delete Blob.prototype[name];
  },
  'no-file-api': () => ['Blob', 'File', 'FileList', 'FileReader'].forEach((name) => delete self[name]),
  'no-progress-event': () => delete self.ProgressEvent,
  'throwing-channel': () => {
    self.MessageChannel = function () {
      throw new Error('not in this runtime');
    };
  },
  'silent-channel': () => (MessagePort.prototype.postMessage = () => {}),
};

async function servedFiles() {
  const files = {};
  for (const [script, load] of Object.entries(scripts)) {
    files[`/${script}`] = await load();
    for (const [name, setUp] of Object.entries(setUps)) {
      files[`/${name}/${script}.html`] = `<!doctype html><meta charset="utf-8"><body><input type="file" multiple>
        <script>(${setUp})(); self.read = ${read};</script><script src="/${script}"></script>`;
    }
  }
  return files;
}

/** Runs in the page. How each way of reading a chosen file ends. */
async function readInEveryWay(index) {
  const file = document.querySelector('input').files[index];
  const outcome = (promise) => promise.then(() => 'load', String);
  const viaReader = (format) => read(file, format).then(([type, error]) => (type === 'load' ? type : error));
  const { Blob: OurBlob } = self.FileAPIPolyfill;
  const outcomes = {
    buffer: await viaReader('ArrayBuffer'),
    text: await viaReader('Text'),
    part: await outcome(new OurBlob(['.', file]).bytes()),
    stream: await outcome(new OurBlob([file]).stream().pipeTo(new WritableStream())),
  };
  const source = `importScripts(${JSON.stringify(document.querySelector('script[src]').src)});
    onmessage = ({ data }) => {
      try {
        new FileAPIPolyfill.FileReaderSync().readAsText(data);
        postMessage('load');
      } catch (error) {
        postMessage(String(error));
      }
    };`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`);
  worker.postMessage(file);
  outcomes.sync = await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  return outcomes;
}

function later(file, size) {
  fs.writeFileSync(file, Buffer.alloc(size, 'b'));
  fs.utimesSync(file, new Date(), new Date(Date.now() + 60_000));
}

const unreadable = /^NotReadableError: The file "chosen\.txt" could not be read/;

const changes = [
  ['left alone', () => {}, /^load$/],
  ['grown', (file, size) => later(file, size + 1), unreadable],
  ['shrunk', (file, size) => later(file, size - 1), unreadable],
  ['deleted', (file) => fs.rmSync(file), /^NotFoundError: The file "chosen\.txt" could not be read/],
];

const browsers = { Chromium: launchChromium, Firefox: launchFirefox, WebKit: driveWebKit };

for (const [name, launch] of Object.entries(browsers)) {
  describe(`Reads in ${name}`, () => {
    let server, browser, page;
    before(async () => {
      server = await startServer(await servedFiles());
      browser = await launch();
    });
    after(async () => {
      server?.close();
      await browser?.close();
    });
    afterEach(() => page?.close());

    for (const script of Object.keys(scripts)) {
      const open = async (setUp) => (page = await browser.open(`${server.origin}/${setUp}/${script}.html`));
      const run = async (setUp, job) => (await open(setUp)).evaluate(job);

      describe(`with ${script}`, () => {
        // The other two check a file's date themselves. The sizes lie around what is read in one request, or one step.
        const more = [['plain', 10], ['plain', 17e6], ['no-readers', 6e6], ['no-file-api', 6e6]];
        const places = [['plain', 6e6], ...(script === 'main.js' ? more : [])];
        for (const [setUp, size] of name === 'Firefox' ? places : []) {
          it(`of a chosen file of ${size} bytes fail once it changes (${setUp})`, async () => {
            const files = changes.map(() => path.join(temporaryFolder(), 'chosen.txt'));
            for (const file of files) fs.writeFileSync(file, Buffer.alloc(size, 'a'));
            await (await (await open(setUp)).$('input')).uploadFile(...files);
            const sizes = await page.evaluate(() => [...document.querySelector('input').files].map(({ size }) => size));
            assert.deepEqual(sizes, files.map(() => size));
            const wrong = [];
            for (const [index, [title, change, expected]] of changes.entries()) {
              change(files[index], size);
              for (const [way, outcome] of Object.entries(await page.evaluate(readInEveryWay, index))) {
                // Only its FileReader says that a file is gone.
                const isUntold = title === 'deleted' && setUp !== 'plain' && way !== 'sync';
                if (!(isUntold ? unreadable : expected).test(outcome)) wrong.push(`${title}, ${way}: ${outcome}`);
              }
            }
            assert.deepEqual(wrong, []);
          });
        }

        it('of a File from a frame that has been removed', async () => {
          const outcomes = await run('plain', async () => {
            const frame = document.body.appendChild(document.createElement('iframe'));
            const files = [3, 6e6].map((size) => new frame.contentWindow.File(['a'.repeat(size)], 'name'));
            frame.remove();
            const results = await Promise.all(files.map((file) => read(file)));
            return results.map(([type, text]) => [type, text.length, /^a+$/.test(text)]);
          });
          assert.deepEqual(outcomes, [['load', 3, true], ['load', 6e6, true]]);
        });

        it('with no FileReader and no Blob methods', async () => {
          const texts = await run('no-readers', async () => [await new Blob(['é']).text(), await read(new Blob(['é']))]);
          assert.deepEqual(texts, ['é', ['load', 'é']]);
        });

        for (const setUp of ['no-progress-event', 'throwing-channel', 'silent-channel']) {
          it(`end (${setUp})`, async () => {
            const results = await run(setUp, async () => [await read(new Blob(['a'])), await read(new Blob(['b']))]);
            assert.deepEqual(results, [['load', 'a'], ['load', 'b']]);
          });
        }

        it("by for await over a global File's stream()", async () => {
          const bytes = await run('plain', async () => {
            const all = [];
            for await (const chunk of new File(['abc'], 'name').stream()) all.push(...chunk);
            return all;
          });
          assert.deepEqual(bytes, [97, 98, 99]);
        });

        if (name === 'WebKit') return; // It has no scheduler.

        it('let no urgent task in between load and loadend', async () => {
          const logs = await run('plain', async () => {
            const results = [];
            const urgent = { priority: 'user-blocking' };
            // Other reads move the two events to each place among the tasks that one message carries.
            for (let others = 0; others < 10; others++) {
              const log = [];
              const reader = new self.FileAPIPolyfill.FileReader();
              const blob = new self.FileAPIPolyfill.Blob(['a']);
              for (let count = 0; count < others; count++) read(blob.slice(0, count % 2));
              await new Promise((resolve) => {
                const again = () => (log.push('task'), reader.readAsText(blob));
                reader.onload = () => log.push('load') === 1 && self.scheduler.postTask(again, urgent);
                reader.onloadend = () => log.push('loadend') > 2 && resolve();
                reader.readAsText(blob);
              });
              results.push(log.join(' '));
            }
            return results;
          });
          assert.deepEqual(logs, Array(10).fill('load loadend task load loadend'));
        });
      });
    }
  });
}
