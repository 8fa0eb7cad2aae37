// Disk files as instances of Node's classes. hosts/uploads sends them through real clients, in four runtimes.
import assert from 'node:assert/strict';
import { Blob as NodeBlob, File as NodeFile, resolveObjectURL } from 'node:buffer';
import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Blob, File, FileReaderSync, install, toNative } from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { drain, pattern, runAlone, useFolder } from './support/helpers.js';

const CHANGED = { name: 'NotReadableError', message: /no longer as it was when opened/ };

function throughPort(value) {
  const { port1, port2 } = new MessageChannel();
  try {
    port1.postMessage(value);
    return receiveMessageOnPort(port2).message;
  } finally {
    port1.close();
  }
}

describe("a disk file among Node's blobs", () => {
  const write = useFolder();

  it('is an instance of both classes, as are its slices, which are no Files', async () => {
    const file = await openFile(write('both.txt', 'hello'));
    const kinds = (blob) => [NodeBlob, Blob, NodeFile, File].map((Class) => blob instanceof Class);
    assert.deepEqual(kinds(file), [true, true, true, true]);
    assert.deepEqual(kinds(file.slice(1).slice(1)), [true, true, false, false]);
    assert.equal(toNative(file), file);
    assert.equal(file.slice().name, undefined);
  });

  it('keeps the members of our File', async () => {
    const file = openFileSync(write('members', 'hello'), { name: 'a\ud800', type: 'A/B', lastModified: new Date(7) });
    assert.equal(inspect(file), "File { size: 5, type: 'a/b', name: 'a\ufffd', lastModified: 7 }");
    assert.deepEqual([`${file}`, `${file.slice()}`, Object.keys(file)], ['[object File]', '[object Blob]', []]);
    assert.deepEqual([file.slice.length, file.text.name], [0, 'text']);
    assert.equal(file.webkitRelativePath, '');
    file.webkitRelativePath = 'folder/a';
    assert.equal(file.webkitRelativePath, 'folder/a');
    assert.throws(() => (file.size = 1), TypeError);
    assert.equal(await Blob.prototype.text.call(file), 'hello');
    assert.equal(await NodeBlob.prototype.text.call(file), 'hello');
    assert.equal(await NodeBlob.prototype.slice.call(file, -2).text(), 'lo');
  });

  it("works inside a Proxy, as Node's own blobs do", async () => {
    const file = new Proxy(openFileSync(write('proxied', 'hello')), {});
    assert.deepEqual([file.name, await file.text(), await new NodeBlob([file]).text()], ['proxied', 'hello', 'hello']);
  });

  it("leaves Node's prototype as it was", async () => {
    const before = Reflect.ownKeys(NodeBlob.prototype);
    assert.equal(new NodeBlob([openFileSync(write('traceless', 'hello'))]).size, 5);
    await null;
    assert.deepEqual(Reflect.ownKeys(NodeBlob.prototype), before);
    assert.equal('then' in NodeBlob.prototype, false);
  });

  it("gives Node's constructor just the bytes of a slice, and leaves them on disk", async () => {
    const path = write('sliced', '0123456789');
    const blob = new NodeBlob(['<', openFileSync(path).slice(2, 5), '>']);
    assert.equal(await blob.text(), '<234>');
    assert.throws(() => new FileReaderSync().readAsText(blob), { message: /only asynchronously/ });
  });

  it("is whole in Node's constructor at 4 GiB, or refused where Node would cut its size", async () => {
    const path = write('four', '');
    fs.truncateSync(path, 2 ** 32);
    const sizeInNode = () => new NodeBlob([openFileSync(path)]).size;
    if ((await fs.openAsBlob(path)).size === 2 ** 32) assert.equal(sizeInNode(), 2 ** 32);
    else assert.throws(sizeInNode, { name: 'NotReadableError', message: /4294967296 bytes.*under 4 GiB/ });
  });

  it('names the change when Node asks for the bytes, even after it has had them once', () => {
    const uses = [(blob) => new NodeBlob([blob]), (blob) => URL.createObjectURL(blob), structuredClone, throughPort];
    const path = write('asked', pattern(70_000));
    fs.utimesSync(path, 1000, 1000);
    const file = openFileSync(path);
    const blobs = [file, file.slice(1), toNative(new Blob(['a', file]))];
    for (const blob of blobs) for (const use of uses) use(blob);
    // Node's own check misses this.
    write('asked', Buffer.alloc(70_000));
    fs.utimesSync(path, 1000, 1000);
    for (const blob of blobs) for (const use of uses) assert.throws(() => use(blob), CHANGED);
    fs.rmSync(path);
    for (const use of uses) assert.throws(() => use(file), { name: 'NotFoundError' });
  });

  it("stays on disk within Node's blobs and URLs, which fail once it changes", async () => {
    for (const size of [5, 70_000]) {
      const file = openFileSync(write('within', Buffer.alloc(size, 1)));
      const blobs = [new NodeBlob(['<', file.slice(1)]), resolveObjectURL(URL.createObjectURL(file))];
      write('within', Buffer.alloc(size, 2));
      for (const blob of blobs) await assert.rejects(blob.text(), { name: 'NotReadableError' });
    }
  });

  it('names a change that Node would miss, in the blobs that Node makes of it', async () => {
    const path = write('missed', pattern(70_000));
    fs.utimesSync(path, 1000, 1000);
    const file = openFileSync(path);
    const blobs = [new NodeFile([file], 'a'), new NodeBlob([new NodeBlob(['<', file]), '>']).slice(1, -1)];
    const reads = ['bytes', 'arrayBuffer', 'text'].map((method) => (blob) => blob[method]());
    reads.push((blob) => drain(blob.stream()));
    for (const blob of blobs) assert.deepEqual(await drain(blob.stream()), pattern(70_000));
    write('missed', Buffer.alloc(70_000));
    fs.utimesSync(path, 1000, 1000);
    for (const blob of blobs) for (const read of reads) await assert.rejects(read(blob), CHANGED);
  });

  it('names such a change in a blob URL, and in any file of a composite', async () => {
    const path = write('first', pattern(70_000));
    fs.utimesSync(path, 1000, 1000);
    const [file, other] = [path, write('second', '!')].map((it) => openFileSync(it));
    const urls = [file, file.slice(1), new NodeFile([file], 'a')].map((blob) => URL.createObjectURL(blob));
    const composite = new NodeBlob([file, other]);
    await setImmediate();
    write('first', Buffer.alloc(70_000));
    fs.utimesSync(path, 1000, 1000);
    for (const blob of [composite, composite.slice(1)]) await assert.rejects(blob.text(), CHANGED);
    for (const url of urls) {
      await assert.rejects(resolveObjectURL(url).text(), CHANGED);
      await assert.rejects(async () => (await fetch(url)).text());
      URL.revokeObjectURL(url);
    }
  });

  it('names the change to a file that was empty, wherever it is among the parts', async () => {
    const [empty, other] = [write('empty', ''), write('other', '!')].map((path) => openFileSync(path));
    const blobs = [[empty], [empty, other], [other, empty, '>']].map((parts) => new NodeBlob(parts));
    const url = URL.createObjectURL(empty);
    const afterURL = new NodeBlob(['stranger']);
    const read = blobs[0].text();
    const afterRead = new NodeBlob(['stranger']);
    await read;
    write('empty', 'written later');
    for (const blob of [...blobs, resolveObjectURL(url)]) await assert.rejects(blob.text(), CHANGED);
    for (const blob of [afterURL, afterRead]) assert.equal(await blob.text(), 'stranger');
  });

  it('withholds the end of such a blob if that change comes while it is read', async () => {
    const size = 2 ** 20;
    const path = write('meanwhile', Buffer.alloc(size, 1));
    fs.utimesSync(path, 1000, 1000);
    const file = openFileSync(path);
    const streams = [new NodeBlob([file]), resolveObjectURL(URL.createObjectURL(file))].map((blob) => blob.stream());
    fs.writeFileSync(path, Buffer.alloc(size, 2), { flag: 'r+' });
    fs.utimesSync(path, 1000, 1000);
    for (const stream of streams) {
      let count = 0;
      const read = async () => {
        for await (const chunk of stream) count += chunk.length;
      };
      await assert.rejects(read, { name: 'NotReadableError' });
      assert.ok(count < size, `${count} bytes`);
    }
  });

  it('does not fail a composite for a file that only had a blob URL made just before', async () => {
    const [gone, kept] = [write('gone', 'gone'), write('kept', 'kept')];
    const [goneFile, keptFile] = [openFileSync(gone), openFileSync(kept)];
    URL.revokeObjectURL(URL.createObjectURL(goneFile));
    const composite = new NodeBlob([keptFile, '!']);
    fs.rmSync(gone);
    assert.equal(await composite.text(), 'kept!');
  });

  it('does not fail the next blob for a file that Node only looked at', async () => {
    const paths = [write('looked-at', 'hello'), write('looked-at-empty', '')];
    const kept = write('next', 'next');
    const blobs = [];
    for (const file of paths.map((path) => openFileSync(path))) {
      for (const make of [() => new NodeBlob(['next']), () => fs.openAsBlob(kept)]) {
        assert.equal(Reflect.get(NodeBlob.prototype, 'size', file), file.size);
        blobs.push(await make());
      }
    }
    paths.forEach((path) => fs.rmSync(path));
    for (const blob of blobs) assert.equal(await blob.text(), 'next');
  });

  for (const force of [false, true]) {
    it(`keeps what Node resolves a blob URL to from being cloned, ${force ? 'under force' : 'with no install'}`, () => {
      const job = async (api, assert, path, force) => {
        const { Blob, File, resolveObjectURL } = process.getBuiltinModule('buffer');
        const { createObjectURL } = URL;
        api.install({ force });
        const file = (await import('file-api-polyfill/node')).openFileSync(path);
        const { port1 } = new MessageChannel();
        for (const make of [() => file, () => file.slice(1), () => new File([file], 'a')]) {
          for (const create of [createObjectURL, URL.createObjectURL]) {
            const url = create(make());
            await new Promise((resolve) => setImmediate(resolve));
            globalThis.gc();
            const blob = resolveObjectURL(url);
            assert.match(await blob.text(), /^h?ello$/);
            for (const value of [blob, blob.slice(1), new Blob([blob, '!'])]) {
              assert.throws(() => port1.postMessage(value), { name: 'DataCloneError' });
            }
            URL.revokeObjectURL(url);
          }
        }
        port1.close();
      };
      return runAlone(job, { args: [write('resolved', 'hello'), force] });
    });
  }

  it("leaves Node's prototype as it was once its blob URLs are revoked and collected", () => {
    const job = async (api, assert, path) => {
      const keyCount = () => Reflect.ownKeys(Blob.prototype).length;
      const before = keyCount();
      const file = (await import('file-api-polyfill/node')).openFileSync(path);
      URL.revokeObjectURL(URL.createObjectURL(file));
      for (let round = 0; round < 100 && keyCount() > before; round++) {
        await new Promise((resolve) => setImmediate(resolve));
        globalThis.gc();
      }
      assert.equal(keyCount(), before);
    };
    return runAlone(job, { args: [write('revoked', 'hello')] });
  });

  it('keeps those blobs from being cloned, which would abort a worker', () => {
    const file = openFileSync(write('unclonable', 'hello'));
    // Node asks last for this part, which has no file behind it.
    const inMemory = toNative(new Blob(['!', file])).slice(0, 1);
    const composite = new NodeBlob([file, inMemory]);
    for (const blob of [composite, composite.slice(1), NodeBlob.prototype.slice.call(file, 1)]) {
      assert.throws(() => throughPort(blob), { name: 'DataCloneError', message: /holds a file on disk.*toNative/ });
    }
  });

  it('does no harm to the blob that Node makes next after a blob URL', async () => {
    const path = write('bystander', 'hello');
    const file = openFileSync(path);
    const nextAfterURL = (make) => (URL.revokeObjectURL(URL.createObjectURL(file)), make());
    const sent = new NodeFile(['other'], 'a');
    const blobs = [() => new NodeBlob(['other']), () => throughPort(sent)].map(nextAfterURL);
    assert.equal(await throughPort(nextAfterURL(() => file.slice(1))).text(), 'ello');
    fs.rmSync(path);
    for (const blob of blobs) assert.deepEqual([await blob.text(), await throughPort(blob).text()], ['other', 'other']);
  });

  it('is cloned as a copy that outlives the file, and is itself left on disk', async () => {
    const bytes = pattern(2 ** 24 + 3);
    const path = write('cloned.png', bytes);
    const file = openFileSync(path);
    const clones = [structuredClone(file), throughPort({ file }).file];
    fs.rmSync(path);
    for (const clone of clones) {
      assert.deepEqual([clone.size, clone.type, Buffer.compare(await clone.bytes(), bytes)], [file.size, file.type, 0]);
    }
    assert.throws(() => new NodeBlob([file]), { name: 'NotFoundError' });
  });

  it("refuses to clone a composite that also holds one of Node's own disk blobs", async () => {
    const path = write('mixed', 'hello');
    const blob = toNative(new Blob([openFileSync(path), (await fs.openAsBlob(path)).slice(1)]));
    assert.equal(await new NodeBlob([blob]).text(), 'helloello');
    assert.throws(() => throughPort(blob), { name: 'NotReadableError', message: /fs.openAsBlob/ });
  });

  it('refuses at once to clone more than memory can hold', () => {
    const path = write('vast', '');
    fs.truncateSync(path, 2 ** 32);
    const blob = toNative(new Blob(Array(2 ** 14).fill(openFileSync(path))));
    assert.throws(() => structuredClone(blob), { name: 'NotReadableError', message: /70368744177664 bytes/ });
  });

  it("is copied where Node's lazy blob cannot be had, and still fails once it changes", async () => {
    const job = async (api, assert, path) => {
      const fs = process.getBuiltinModule('fs');
      fs.openAsBlobSync = undefined;
      fs.openAsBlob = () => Promise.reject(new Error('not here'));
      const blob = new Blob([(await import('file-api-polyfill/node')).openFileSync(path).slice(1)]);
      const text = new api.FileReaderSync().readAsText(blob);
      fs.rmSync(path);
      await assert.rejects(blob.text(), { name: 'NotFoundError' });
      return text;
    };
    assert.equal(await runAlone(job, { args: [write('copied', 'hello')] }), 'ello');
  });

  it("gives a subclass's own stream to Node's fetch, and no empty bytes to its constructor", async () => {
    class Lazy extends Blob {
      get size() {
        return 4;
      }

      stream() {
        return new Blob(['lazy']).stream();
      }
    }
    const native = toNative(new Lazy());
    assert.deepEqual([native.size, await new Response(native).text()], [4, 'lazy']);
    assert.throws(() => new NodeBlob([native]), { name: 'NotReadableError', message: /only by its own methods/ });
  });

  it("gives Node's fetch a part that can be read only later, and copies what is in memory", async () => {
    const arrayBuffer = async () => Uint8Array.of(104, 105).buffer;
    const later = { [Symbol.toStringTag]: 'Blob', size: 2, type: '', arrayBuffer };
    assert.equal(await new Response(toNative(new Blob(['<', later]))).text(), '<hi');
    for (const part of ['a', new NodeBlob(['a'])]) {
      assert.equal(Object.getPrototypeOf(toNative(new Blob(['<', part]))), NodeBlob.prototype);
    }
  });

  it('goes whole under force, opened before or after', async () => {
    const path = write('forced', 'hello');
    const earlier = openFileSync(path);
    const undo = install({ force: true });
    try {
      const later = openFileSync(path);
      assert.ok(Object.prototype.isPrototypeOf.call(File.prototype, later));
      for (const file of [earlier, later]) {
        const form = new FormData();
        form.append('file', file);
        assert.equal(form.get('file'), file);
        assert.match(await new Response(form).text(), /\r\n\r\nhello\r\n/);
        assert.equal(await new NodeBlob([file]).text(), 'hello');
        assert.equal(await throughPort(file).text(), 'hello');
        assert.equal(new FileReaderSync().readAsText(structuredClone(file)), 'hello');
      }
    } finally {
      undo();
    }
  });
});
