// What a file system can do to a reader. Where no real one does it on demand, Node's fs is stood in for.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import net from 'node:net';
import { pathToFileURL } from 'node:url';
import { FileReaderSync } from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { drain, pattern, runAlone, useFolder } from './support/helpers.js';

const onLinux = (title, body) => (process.platform === 'linux' ? it(title, body) : it.skip(`${title} [needs Linux]`));

/** Too large for the copy that is kept of a fresh file, so only the stamps can tell of a change. */
const LARGE = 2 ** 16 + 1;

const readers = {
  bytes: (blob) => blob.bytes(),
  stream: (blob) => drain(blob.stream()),
  FileReaderSync: async (blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob)),
};

const CHANGED = { name: 'NotReadableError', message: /no longer as it was when opened/ };
const MISREPORTED = { name: 'NotReadableError', message: /does not hold the \d+ bytes that the system .*readFile/ };

describe('faults of a file system', () => {
  const write = useFolder();

  const undos = [];
  const restore = () => undos.splice(0).reverse().forEach((undo) => undo());
  afterEach(restore);

  /** `replacement` gets the real function, then the arguments. */
  function replace(holder, name, replacement) {
    const real = holder[name];
    holder[name] = (...args) => replacement(real.bind(holder), ...args);
    undos.push(() => (holder[name] = real));
  }

  const alterFstat = (alter) => replace(fs, 'fstatSync', (real, ...args) => alter(real(...args)));

  function alterStat(alter) {
    replace(fs, 'statSync', (real, ...args) => alter(real(...args)));
    replace(fs.promises, 'stat', async (real, ...args) => alter(await real(...args)));
  }

  /** `limit` gets the length and position of each read just before it, and gives the length to read. */
  function limitReads(limit) {
    for (const name of ['read', 'readSync']) {
      replace(fs, name, (real, fd, target, offset, length, position, ...rest) =>
        real(fd, target, offset, limit(length, position), position, ...rest),
      );
    }
  }

  function refuseToOpen(code) {
    const error = Object.assign(new Error(`${code}: refused`), { code });
    replace(fs, 'open', (real, path, flags, callback) => callback(error));
    replace(fs, 'openSync', () => {
      throw error;
    });
  }

  const shift = (key) => (stats) => Object.assign(stats, { [key]: stats[key] + 1n });

  /** As a file system that keeps whole seconds would give them. */
  function stampedAt(time) {
    const ms = BigInt(time - (time % 1000));
    const ns = ms * 1_000_000n;
    return (stats) => Object.assign(stats, { mtimeMs: ms, ctimeMs: ms, mtimeNs: ns, ctimeNs: ns });
  }

  async function assertReads(blob, bytes) {
    for (const [way, run] of Object.entries(readers)) assert.deepEqual(await run(blob), bytes, way);
  }

  async function assertFails(blob, error) {
    for (const [way, run] of Object.entries(readers)) await assert.rejects(run(blob), error, way);
  }

  for (const open of [openFile, openFileSync]) {
    describe(open.name, () => {
      const refuses = (path, error) => assert.rejects(async () => open(path), error);

      it('gives the bytes where stat and fstat name the device differently', async () => {
        const path = write('device', pattern(9));
        alterStat(shift('dev'));
        await assertReads(await open(path), pattern(9));
      });

      it('gives them there too if the file was locked when opened', async () => {
        const path = write('locked', pattern(9));
        alterStat(shift('dev'));
        refuseToOpen('EBUSY');
        const file = await open(path);
        await assertFails(file, { name: 'NotReadableError', message: /locked" cannot be read: EBUSY/ });
        restore();
        await assertReads(file, pattern(9));
        write('locked', pattern(10));
        await assertFails(file, CHANGED);
      });

      onLinux('names the cause for a file that the system makes up as it is read', async () => {
        // The first two claim no bytes, and the last a page.
        for (const path of ['/proc/version', '/proc/self/status', '/sys/devices/system/cpu/online']) {
          await refuses(path, MISREPORTED);
        }
      });

      it('names it for such a file however old it is', async () => {
        const path = write('made-up', 'content');
        alterFstat((stats) => Object.assign(stats, { size: 0n, blocks: 0n, ctimeMs: 0n, mtimeMs: 0n }));
        await refuses(path, MISREPORTED);
      });

      it('does not take a file that grows while it is opened for one of those', async () => {
        const path = write('log', '');
        limitReads((length, position) => (position === 0 && fs.appendFileSync(path, 'line'), length));
        const file = await open(path);
        restore();
        await assertFails(file, CHANGED);
      });

      it('reads nothing of a file that has been at rest', async () => {
        const path = write('at-rest', 'content');
        alterFstat((stats) => Object.assign(stats, { blocks: 8n, ctimeMs: 0n, mtimeMs: 0n }));
        limitReads(() => assert.fail('read'));
        assert.equal((await open(path)).size, 7);
      });

      onLinux('gives a documented error, with the cause, for every path that leads to no file', async () => {
        const [loop, dangling, socket] = ['loop', 'dangling', 'socket'].map((name) => write(`${open.name}-${name}`));
        fs.symlinkSync(loop, loop);
        fs.symlinkSync(write('nowhere'), dangling);
        await refuses(loop, { name: 'NotReadableError', message: /ELOOP/ });
        await refuses(write('n'.repeat(300)), { name: 'NotReadableError', message: /ENAMETOOLONG/ });
        await refuses(dangling, { name: 'NotFoundError', message: /dangling" does not exist/ });
        await refuses(`${write('plain', '')}/child`, { name: 'NotFoundError', message: /child" does not exist/ });

        const server = net.createServer();
        await new Promise((resolve) => server.listen(socket, resolve));
        await refuses(socket, { name: 'NotReadableError', message: /is a socket/ }).finally(() => server.close());
      });

      onLinux('gives a TypeError that names the argument for what cannot be a path', async () => {
        const causes = [
          [/not a path or a file URL/, '', null, undefined, Buffer.from('a'), new URL('data:,a')],
          [/NUL character/, 'a\0b', new URL('file:///a%00b')],
          [/file URL that names no path here: \w/, new URL('file://host/a'), new URL('file:///a%2Fb')],
          [/file URL that names no path here: \w/, new URL('file:///%E0')],
        ];
        for (const [cause, ...paths] of causes) {
          const message = new RegExp(`^${open.name}: argument 1 \\(path\\) .*${cause.source}`);
          for (const path of paths) await refuses(path, { name: 'TypeError', message });
        }
      });

      onLinux('gives NotFoundError for a relative path once the working directory is gone', async () => {
        const home = process.cwd();
        const folder = fs.mkdtempSync(write('gone'));
        process.chdir(folder);
        undos.push(() => process.chdir(home));
        fs.rmdirSync(folder);
        await refuses('a.txt', { name: 'NotFoundError', message: /"a.txt"/ });
        assert.equal((await open(pathToFileURL(write('absolute', 'abc')))).size, 3);
      });

      onLinux('follows a link before the ".." after it, as the system does', async () => {
        const folder = fs.mkdtempSync(write('links'));
        fs.mkdirSync(`${folder}/far/inner`, { recursive: true });
        fs.writeFileSync(`${folder}/far/a`, 'far');
        fs.writeFileSync(`${folder}/a`, 'near');
        fs.symlinkSync(`${folder}/far/inner`, `${folder}/link`);
        assert.equal(await (await open(`${folder}/link/../a`)).text(), 'far');
      });

      it('refuses a size that a number cannot hold', async () => {
        const path = write('vast', '');
        alterFstat((stats) => Object.assign(stats, { size: 2n ** 53n }));
        await refuses(path, { name: 'NotReadableError', message: /9007199254740992 bytes/ });
      });

      it('notices a rewrite within the clock tick of the last one', async () => {
        // The stamps stand still for the first 10 ms, as a coarse clock's would.
        for (const size of [4, LARGE - 1, LARGE]) {
          const path = write('tick', Buffer.alloc(size, 1));
          const start = Date.now();
          let now = start;
          let stamp = 1n;
          const still = (stats) => Object.assign(stats, { mtimeNs: stamp, ctimeNs: stamp, ctimeMs: BigInt(start) });
          replace(Date, 'now', () => now);
          alterStat(still);
          alterFstat(still);
          const began = performance.now();
          const file = await open(path);
          now += performance.now() - began;
          write('tick', Buffer.alloc(size, 2));
          if (now - start >= 10) stamp++;
          await assertFails(file, CHANGED);
          restore();
        }
      });

      it('notices it under a fake Date too, in a file whose date was set back', async () => {
        const path = write('fake-date', 'first');
        const ctimeMs = BigInt(Math.round(performance.timeOrigin + 5000));
        replace(Date, 'now', () => 1e12);
        replace(performance, 'now', () => 5000);
        alterFstat((stats) => Object.assign(stats, { mtimeMs: 0n, mtimeNs: 1n, ctimeMs, ctimeNs: 1n }));
        const file = await open(path);
        write('fake-date', 'other');
        await assertFails(file, CHANGED);
      });

      it('notices a rewrite of a small file within the second, where times are cut to seconds', async () => {
        const path = write('coarse', 'first');
        alterFstat(stampedAt(Date.now() - 500));
        const file = await open(path);
        write('coarse', 'other');
        await assertFails(file, CHANGED);
      });

      onLinux('holds no descriptor afterwards, even when it fails', async () => {
        const count = () => fs.readdirSync('/proc/self/fd').length;
        const before = count();
        await open(write('counted', 'abc'));
        await refuses('/proc/version', MISREPORTED);
        assert.equal(count(), before);
      });
    });
  }

  for (const key of ['dev', 'ino', 'size', 'mtimeNs', 'ctimeNs']) {
    it(`fails a read when only ${key} differs`, async () => {
      const file = openFileSync(write('one-stamp', pattern(9)));
      alterFstat(shift(key));
      await assertFails(file, CHANGED);
    });
  }

  for (const [way, run] of Object.entries(readers)) {
    it(`fails ${way} when the file changes after the check and before the read`, async () => {
      const path = write('during', Buffer.alloc(LARGE, 1));
      const file = openFileSync(path);
      limitReads((length) => (fs.writeFileSync(path, Buffer.alloc(LARGE, 2)), length));
      await assert.rejects(run(file), CHANGED);
    });
  }

  it('reads nothing of a file that is not the one opened', async () => {
    const file = openFileSync(write('swapped', 'first'));
    write('swapped', 'second');
    limitReads(() => assert.fail('read'));
    await assertFails(file, CHANGED);
  });

  it("gives Node's constructors a copy where times are cut to seconds, as Node would miss a change", async () => {
    const path = write('coarse-part', pattern(LARGE));
    fs.utimesSync(path, 1000, 1000);
    alterFstat(stampedAt(1_000_000));
    const composite = new Blob([openFileSync(path)]);
    write('coarse-part', Buffer.alloc(LARGE));
    fs.utimesSync(path, 2000, 2000);
    assert.deepEqual(await composite.bytes(), pattern(LARGE));
  });

  it("compares a fresh file's content before Node gets it, and waits until Node would see a change", () => {
    const path = write('fresh-part', 'first');
    const now = Date.now();
    replace(Date, 'now', () => now);
    alterFstat((stats) => Object.assign(stats, { mtimeNs: 1n, ctimeNs: 1n, ctimeMs: BigInt(now) }));
    const file = openFileSync(path);
    const waits = [];
    replace(Atomics, 'wait', (real, array, index, value, ms) => waits.push(ms));
    assert.equal(new Blob([file]).size, 5);
    assert.deepEqual(waits, [20]);
    write('fresh-part', 'other');
    assert.throws(() => new Blob([file]), CHANGED);
  });

  it('does not open the file for a read that was aborted while it waited its turn', async () => {
    const file = openFileSync(write('queued', 'abc'));
    const held = [];
    replace(fs, 'open', (real, ...args) => held.push(() => real(...args)));
    const busy = Array.from({ length: 16 }, () => file.text());
    const reader = file.stream().getReader();
    const waiting = reader.read();
    await new Promise(setImmediate);
    await reader.cancel();
    held.splice(0).forEach((open) => open());
    await Promise.all([...busy, waiting]);
    await new Promise(setImmediate);
    const late = held.splice(0).map((open) => open());
    assert.equal(late.length, 0);
  });

  it('puts short reads together', async () => {
    const bytes = pattern(LARGE);
    const file = openFileSync(write('short', bytes));
    limitReads((length) => Math.min(length, 1000));
    await assertReads(file, bytes);
    await assertReads(file.slice(7, 2507), bytes.slice(7, 2507));
  });

  it('fails, and names the cause, when a file ends before or after its size', async () => {
    const path = write('misreported', pattern(LARGE + 10));
    for (const size of [LARGE, LARGE + 20]) {
      alterFstat((stats) => Object.assign(stats, { size: BigInt(size) }));
      await assertFails(openFileSync(path), MISREPORTED);
      restore();
    }
  });

  it("passes on the system's reason for a failed read", async () => {
    const file = openFileSync(write('bad-sector', 'abc'));
    const error = Object.assign(new Error('EIO: i/o error, read'), { code: 'EIO' });
    replace(fs, 'read', (real, ...args) => args.at(-1)(error));
    replace(fs, 'readSync', () => {
      throw error;
    });
    await assertFails(file, { name: 'NotReadableError', message: /bad-sector" cannot be read: EIO/ });
  });

  for (const code of ['EMFILE', 'ENFILE']) {
    it(`gives SecurityError for ${code}`, async () => {
      const file = openFileSync(write('no-descriptors', 'abc'));
      refuseToOpen(code);
      await assertFails(file, { name: 'SecurityError', message: new RegExp(code) });
    });
  }

  it('keeps at most 16 descriptors open, and none at the end', async () => {
    const path = write('crowded', 'abc');
    let [held, most] = [0, 0];
    for (const name of ['open', 'openSync']) {
      replace(fs, name, (real, ...args) => ((most = Math.max(most, ++held)), real(...args)));
    }
    replace(fs, 'closeSync', (real, fd) => (held--, real(fd)));
    const files = await Promise.all(Array.from({ length: 100 }, () => openFile(path)));
    await Promise.all(files.flatMap((file) => Object.values(readers).map((run) => run(file))));
    // The synchronous reader has one of its own.
    assert.ok(most > 1 && most <= 17, `${most} at once`);
    assert.equal(held, 0);
  });

  onLinux('does not wait on a pipe that has taken the place of the file', async () => {
    const job = async ({ FileReaderSync }, assert, path) => {
      const file = (await import('file-api-polyfill/node')).openFileSync(path);
      process.getBuiltinModule('fs').rmSync(path);
      process.getBuiltinModule('child_process').execFileSync('mkfifo', [path]);
      await assert.rejects(file.text(), { name: 'NotReadableError' });
      assert.throws(() => new FileReaderSync().readAsText(file), { name: 'NotReadableError' });
    };
    await runAlone(job, { args: [write('piped', 'abc')] });
  });
});
