import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Blob, File, FileReaderSync, install, readAsArrayBuffer, readAsText, toNative } from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { drain, pattern, read, runAlone, useEchoServer, useFolder } from './support/helpers.js';

const MiB = 2 ** 20;
const onLinux = (title, body) => (process.platform === 'linux' ? it(title, body) : it.skip(`${title} [needs Linux]`));

const ways = {
  FileReader: async (blob) => {
    const { result, error } = await read(blob);
    if (error) throw error;
    return result;
  },
  FileReaderSync: async (blob) => new FileReaderSync().readAsText(blob),
  readAsText,
  text: (blob) => blob.text(),
  bytes: async (blob) => Buffer.from(await blob.bytes()).toString(),
  stream: async (blob) => Buffer.from(await drain(blob.stream())).toString(),
  textStream: (blob) => drain(blob.textStream()),
  toNative: async (blob) => toNative(blob).text(),
};

describe('files on disk', () => {
  const write = useFolder();
  const echo = useEchoServer();

  for (const open of [openFile, openFileSync]) {
    describe(open.name, () => {
      it('gives a File with the name, size, type and date', async () => {
        const path = write('naïve <b>.TXT', 'hello');
        fs.utimesSync(path, 1_600_000_000.25, 1_600_000_000.25);
        for (const file of [await open(path), await open(pathToFileURL(path))]) {
          assert.ok(file instanceof File);
          const { name, size, type, lastModified } = file;
          assert.deepEqual([name, size, type, lastModified], ['naïve <b>.TXT', 5, 'text/plain', 1_600_000_000_250]);
        }
      });

      it('takes the type from the extension alone, or from the options', async () => {
        const types = { 'a.csv': 'text/csv', 'a.tar.png': 'image/png', 'a.unknown': '', json: '', '.json': '' };
        for (const [name, type] of Object.entries(types)) assert.equal((await open(write(name, '.'))).type, type, name);
        const file = await open(write('a.csv'), { name: 'b', type: 'A/B', lastModified: 7 });
        assert.deepEqual([file.name, file.type, file.lastModified], ['b', 'a/b', 7]);
      });

      it('refuses what is missing or not a path', async () => {
        await assert.rejects(async () => open(write('missing')), { name: 'NotFoundError', message: /missing/ });
        await assert.rejects(async () => open('a', { type: Symbol() }), /openFile.*argument 2 \(options\) member type/);
        await assert.rejects(async () => open(3), { name: 'TypeError', message: /argument 1 \(path\)/ });
      });

      onLinux('refuses a directory, a device and a pipe by name', async () => {
        const pipe = write(`${open.name}.pipe`);
        execFileSync('mkfifo', [pipe]);
        for (const [path, kind] of [
          [write('.'), 'directory'],
          ['/dev/null', 'device'],
          [pipe, 'pipe'],
        ]) {
          await assert.rejects(async () => open(path), { message: `"${path}" is a ${kind}, not a regular file.` });
        }
      });

      it('notices a rewrite of the same size straight after opening', async () => {
        for (const size of [4, MiB]) {
          const path = write('racy', Buffer.alloc(size, 1));
          const file = await open(path);
          write('racy', Buffer.alloc(size, 2));
          await assert.rejects(file.bytes(), { name: 'NotReadableError' });
        }
      });
    });
  }

  const changes = {
    deleted: [(path) => fs.rmSync(path), 'NotFoundError'],
    'appended to': [(path) => fs.appendFileSync(path, '!'), 'NotReadableError'],
    truncated: [(path) => fs.truncateSync(path, 2), 'NotReadableError'],
    'rewritten with its date set back': [
      (path) => {
        fs.writeFileSync(path, 'HELLO');
        fs.utimesSync(path, 1000, 1000);
      },
      'NotReadableError',
    ],
    replaced: [(path) => fs.renameSync(write('other', 'hello'), path), 'NotReadableError'],
    'replaced by a directory': [(path) => (fs.rmSync(path), fs.mkdirSync(path)), 'NotReadableError'],
  };
  for (const [change, [apply, name]] of Object.entries(changes)) {
    it(`gives ${name} every way once ${change}`, async () => {
      const path = write(change, 'hello');
      fs.utimesSync(path, 1000, 1000);
      const file = openFileSync(path);
      const blobs = { hello: file, el: file.slice(1, 3), '<hello>': new Blob(['<', file, '>']) };
      for (const [text, blob] of Object.entries(blobs)) {
        for (const [way, run] of Object.entries(ways)) assert.equal(await run(blob), text, way);
      }
      apply(path);
      for (const blob of Object.values(blobs)) {
        for (const [way, run] of Object.entries(ways)) await assert.rejects(run(blob), { name }, way);
      }
    });
  }

  it('checks an empty file too, also within a composite', async () => {
    const file = openFileSync(write('empty', ''));
    assert.deepEqual((await read(file)).events, ['loadstart', 'load', 'loadend']);
    write('empty', 'grown');
    for (const blob of [file, new Blob(['a', file]), new Blob([file, 'a']), new Blob([new Blob([file, file]), 'a'])]) {
      for (const [way, run] of Object.entries(ways)) await assert.rejects(run(blob), { name: 'NotReadableError' }, way);
    }
  });

  it('serves the next reader of a stream when one is released in mid-read', async () => {
    for (const blob of [openFileSync(write('swapped', 'hello')), new Blob(['hello'])]) {
      for (const next of [undefined, 'byob']) {
        const stream = blob.stream();
        await new Promise(setImmediate);
        const first = stream.getReader({ mode: 'byob' });
        const firstRead = first.read(new Uint8Array(16), { min: 8 }).then(
          ({ value }) => value,
          () => [],
        );
        first.releaseLock();
        const { value = [] } = await stream.getReader({ mode: next }).read(next && new Uint8Array(16), { min: 8 });
        assert.equal(String.fromCharCode(...(await firstRead), ...value), 'hello');
      }
    }
  });

  it('refuses toNative of a file doubled 40 times, and lives', () => {
    let blob = openFileSync(write('doubled', 'abc'));
    for (let turn = 0; turn < 40; turn++) blob = new Blob([blob, blob]);
    assert.throws(() => toNative(blob), { name: 'NotReadableError', message: /3298534883328 bytes/ });
  });

  it('fails a read whose file is truncated part of the way through', async () => {
    const path = write('long', pattern(20 * MiB));
    const file = openFileSync(path);
    const reader = file.stream().getReader();
    assert.ok((await reader.read()).value.length < file.size);

    const prepare = (fileReader) => (fileReader.onloadstart = () => fs.truncateSync(path, 10 * MiB));
    const { events, result, error } = await read(file, 'ArrayBuffer', { prepare });
    assert.deepEqual([events.slice(-2), result, error.name], [['error', 'loadend'], null, 'NotReadableError']);
    await assert.rejects(reader.read(), { name: 'NotReadableError' });
  });

  onLinux('gives NotReadableError for a file that it may not read', async () => {
    const path = write('locked', 'secret');
    fs.chmodSync(write('.'), 0o755);
    fs.chmodSync(path, 0);
    const job = async (api, assert, path) => {
      const { openFileSync } = await import('file-api-polyfill/node');
      if (process.getuid() === 0) process.setuid(65534);
      await assert.rejects(openFileSync(path).text(), { name: 'NotReadableError', message: /EACCES/ });
    };
    await runAlone(job, { args: [path] });
  });

  it('stays on its file after a chdir', async () => {
    const home = process.cwd();
    write('relative', 'here');
    process.chdir(write('.'));
    const file = openFileSync('relative');
    process.chdir(home);
    assert.equal(await file.text(), 'here');
  });

  onLinux('is right past 4 GiB', async () => {
    const path = write('sparse', '');
    const fd = fs.openSync(path, 'r+');
    fs.writeSync(fd, 'across', 2 ** 32 - 3);
    fs.writeSync(fd, 'end', 5 * 2 ** 30 - 3);
    fs.closeSync(fd);
    const file = await openFile(path);
    assert.equal(file.size, 5 * 2 ** 30);
    for (const [way, run] of Object.entries(ways)) {
      assert.equal(await run(file.slice(2 ** 32 - 4, 2 ** 32 + 4)), '\0across\0', way);
      assert.equal(await run(new Blob([file, '!']).slice(2 ** 32).slice(-4)), 'end!', way);
    }
    await assert.rejects(file.text(), { name: 'NotReadableError', message: /5368709120 bytes/ });
  });

  onLinux('leaves no descriptor after a finished, aborted, cancelled or abandoned read', async () => {
    const path = write('descriptors', pattern(10 * MiB));
    const isOnFile = (fd) => fs.existsSync(`/proc/self/fd/${fd}`) && fs.readlinkSync(`/proc/self/fd/${fd}`) === path;
    const openCount = () => fs.readdirSync('/proc/self/fd').filter(isOnFile).length;
    const held = fs.openSync(path, 'r');
    assert.equal(openCount(), 1);
    fs.closeSync(held);

    const file = openFileSync(path);
    await file.bytes();
    await read(file, 'Text', { prepare: (reader) => (reader.onloadstart = () => reader.abort()) });
    const [cancelled, abandoned] = [file.stream().getReader(), file.stream().getReader()];
    await Promise.all([cancelled.read(), abandoned.read()]);
    await cancelled.cancel();
    assert.equal(openCount(), 0);
    assert.equal((await abandoned.read()).done, false);
  });

  it('serves more reads at once than a process has descriptors', async () => {
    const file = openFileSync(write('popular', 'abc'));
    const texts = await Promise.all(Array.from({ length: 25_000 }, () => file.text()));
    assert.deepEqual(new Set(texts), new Set(['abc']));
  });

  it("uploads through Node's fetch, by toNative, as a stream, and as it is once forced", async () => {
    const bytes = pattern(5 * MiB + 1);
    const file = await openFile(write('upload.png', bytes));
    const post = (init) => fetch(echo(), { method: 'POST', ...init });
    const check = async (blob) => assert.equal(Buffer.compare(Buffer.from(await readAsArrayBuffer(blob)), bytes), 0);
    await check(await (await post({ body: toNative(file) })).blob());
    await check(await (await post({ body: file.stream(), duplex: 'half' })).blob());

    const undo = install({ force: true });
    try {
      const body = new FormData();
      body.append('file', file);
      const received = (await (await post({ body })).formData()).get('file');
      assert.deepEqual([received.name, received.type], ['upload.png', 'image/png']);
      await check(received);
    } finally {
      undo();
    }
  });
});
