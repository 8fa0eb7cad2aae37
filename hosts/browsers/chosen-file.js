// A file from the disk, chosen in a real <input>.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { temporaryFolder } from '../support/files.js';

// More than is asked of a host's Blob at a time.
const bytes = randomBytes(2 ** 22 + 12345);
const dataURL = `data:image/png;base64,${bytes.toString('base64')}`;

/** Runs in the page. */
async function readChosenFile() {
  const reader = new FileReader();
  const events = new Set();
  for (const type of ['loadstart', 'progress', 'load', 'error']) reader[`on${type}`] = () => events.add(type);
  reader.readAsDataURL(document.querySelector('input').files[0]);
  await new Promise((resolve) => (reader.onloadend = resolve));
  return { events: [...events], result: reader.result, error: reader.error?.name };
}

/** Runs in the page. */
function readChosenFileInWorker() {
  const worker = new Worker(URL.createObjectURL(new Blob([`
    importScripts(${JSON.stringify(document.querySelector('script[src]').src)});
    onmessage = ({ data }) => {
      try {
        postMessage({ result: new FileReaderSync().readAsDataURL(data) });
      } catch (error) {
        postMessage({ error: error.name });
      }
    };`])));
  worker.postMessage(document.querySelector('input').files[0]);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

/** Declares the tests that every page shares. The result has the page of the running test. */
function itReadsChosenFile(openPage) {
  let file;
  const current = {
    async deleteFile() {
      await current.page.evaluate(() => document.querySelector('input').files[0].size);
      fs.rmSync(file);
    },
  };
  beforeEach(async () => {
    file = path.join(temporaryFolder(), 'chosen.png');
    fs.writeFileSync(file, bytes);
    current.page = await openPage();
    await (await current.page.$('input')).uploadFile(file);
  });
  afterEach(() => current.page.close());

  it('reads a file chosen in an <input>', async () => {
    const { result, events } = await current.page.evaluate(readChosenFile);
    assert.deepEqual(events, ['loadstart', 'progress', 'load']);
    assert.ok(result === dataURL, 'the bytes differ');
  });

  it('fails the read once the file is deleted', async () => {
    await current.deleteFile();
    const { result, error, events } = await current.page.evaluate(readChosenFile);
    assert.deepEqual({ result, events }, { result: null, events: ['error'] });
    assert.match(error, /^Not(Found|Readable)Error$/);
  });
  return current;
}

/** For a browser with no readers, and a page that has an input and one of the scripts. */
export function describeWithoutReaders(title, openPage) {
  describe(title, () => {
    const current = itReadsChosenFile(openPage);

    it('reads that file with FileReaderSync in a worker, until it is deleted', async () => {
      assert.ok((await current.page.evaluate(readChosenFileInWorker)).result === dataURL, 'the bytes differ');
      await current.deleteFile();
      assert.match((await current.page.evaluate(readChosenFileInWorker)).error, /^Not(Found|Readable)Error$/);
    });
  });
}

export function describeWithoutFileAPI(openPage) {
  describe('with the File API deleted', () => {
    const current = itReadsChosenFile(openPage);

    it('takes that file and its list for ours, and nothing else', async () => {
      const answers = await current.page.evaluate(() => {
        const { files } = document.querySelector('input');
        const ours = self.FileAPIPolyfill;
        return {
          isOurs: FileReader === ours.FileReader && files instanceof ours.FileList,
          isFile: files[0] instanceof File && files[0] instanceof Blob,
          strangers: [files[0].slice(), files, new (class File {})(), null].map((value) => value instanceof File),
        };
      });
      assert.deepEqual(answers, { isOurs: true, isFile: true, strangers: [false, false, false, false] });
    });

    it('uploads that file, and says why it cannot upload one of ours', async () => {
      const [echoed, refusal] = await current.page.evaluate(async () => {
        const upload = (body) => fetch('/echo', { method: 'POST', body }).then((response) => response.arrayBuffer());
        const chosen = await upload(document.querySelector('input').files[0].slice(5, 50));
        return [[...new Uint8Array(chosen)], await upload(new Blob(['ours'])).catch(String)];
      });
      assert.deepEqual(echoed, [...bytes.subarray(5, 50)]);
      assert.match(refusal, /this host has no Blob\. Pass on its bytes\(\)/);
    });
  });
}
