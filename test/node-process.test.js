import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { Blob, createFileList, File, FileReader } from 'file-api-polyfill';
import { runAlone, runModule } from './support/helpers.js';

describe('in a Node process', () => {
  it('console.log shows size, type and name', () => {
    const file = new File(['abc'], 'a.txt', { type: 'a/b', lastModified: 1 });
    assert.equal(inspect(new Blob(['é'], { type: 'a/b' })), "Blob { size: 2, type: 'a/b' }");
    assert.equal(inspect(file), "File { size: 3, type: 'a/b', name: 'a.txt', lastModified: 1 }");
    assert.match(inspect(createFileList([file])), /^FileList \[\s*File \{ size: 3/);
    assert.doesNotThrow(() => inspect([Blob.prototype, File.prototype], { showHidden: true }));
  });

  const schedulers = {
    setImmediate: '',
    'messages, where setImmediate is fake': "process.getBuiltinModule('timers').setImmediate = () => {};",
  };
  for (const [name, prelude] of Object.entries(schedulers)) {
    describe(`with tasks from ${name}`, () => {
      const run = (source) =>
        runModule(`${prelude} const { Blob, FileReader } = await import('file-api-polyfill'); ${source}`);

      it('a pending read holds the process open, and a finished one does not', async () => {
        const source = `
          const reader = new FileReader();
          reader.onloadend = () => console.log(reader.result);
          reader.readAsText(new Blob(['done']));`;
        assert.equal(await run(source), 'done');
      });

      it("a listener's exception is uncaught, and the read goes on", async () => {
        const source = `
          process.on('uncaughtException', ({ message }) => console.log(message));
          const reader = new FileReader();
          reader.onloadstart = () => { throw new Error('thrown'); };
          reader.onload = () => console.log(reader.result);
          reader.readAsText(new Blob(['done']));`;
        assert.equal(await run(source), 'thrown\ndone');
      });

      it('timers run during a long read, so it can be aborted', async () => {
        for (const format of ['ArrayBuffer', 'Text', 'DataURL', 'BinaryString']) {
          const source = `
            const reader = new FileReader();
            reader.onloadstart = () => setTimeout(() => reader.abort());
            reader.onabort = ({ loaded, total }) => console.log(loaded < total);
            reader.readAs${format}(new Blob(Array(300).fill(new Blob([new Uint8Array(2 ** 20)]))));`;
          assert.equal(await run(source), 'true', format);
        }
      });
    });
  }

  it('reads a Blob of very many parts in several steps', async () => {
    const reader = new FileReader();
    reader.onloadstart = () => setImmediate(() => reader.abort());
    reader.readAsArrayBuffer(new Blob(Array(50_000).fill(new Blob([new Uint8Array(200)]))));
    const { type, loaded, total } = await new Promise((resolve) => (reader.onabort = reader.onload = resolve));
    assert.deepEqual([type, loaded < total], ['abort', true]);
  });

  it('loads the streams polyfill and the encoding tables only when needed', async () => {
    const job = async ({ Blob, readAsDataURL, readAsText }) => {
      const { cache } = process.getBuiltinModule('module').createRequire(import.meta.url);
      const loaded = () =>
        ['streams', 'legacy-encodings'].filter((name) => Object.keys(cache).join().includes(name));
      const blob = new Blob([Uint8Array.of(0xc3, 0xa9)], { type: 'text/plain' });
      await Promise.all([
        readAsText(blob, { encoding: 'UTF-8' }),
        readAsDataURL(blob),
        blob.textStream().getReader().read(),
      ]);
      const before = loaded();
      delete globalThis.ReadableStream;
      blob.stream();
      await readAsText(blob.slice(0, 2, 'text/plain;charset=koi8-r'));
      return [before, loaded()];
    };
    assert.deepEqual(await runAlone(job), [[], ['streams', 'legacy-encodings']]);
  });
});
