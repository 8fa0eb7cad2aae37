// In Node the main entry loads the standard's interfaces, and the rest when something first needs it.
import assert from 'node:assert/strict';
import { importSource } from '../scripts/build/bundle.js';
import * as forNode from '../dist/ponyfill.mjs';
import { root, runModule } from './support/helpers.js';

/** Runs `job` in a new process. It gets `require`, and a function that lists the files loaded on first need. */
async function inNewProcess(job) {
  return JSON.parse(await runModule(`
    import { createRequire } from 'node:module';
    const require = createRequire(${JSON.stringify(`${root}/package.json`)});
    const loaded = () => Object.keys(require.cache).flatMap((file) => /lazy.([\\w-]+)/.exec(file)?.[1] ?? []);
    console.log(JSON.stringify(await (${job})(require, loaded)));
  `));
}

describe("the main entry of Node's build", () => {
  it('has the exports of src/ponyfill.ts, with the same names and lengths', async () => {
    const shape = (entry) => Object.entries(entry).map(([key, { name, length }]) => [key, name, length]);
    assert.deepEqual(shape(forNode), shape(await importSource('ponyfill.ts')));
  });

  it('makes and reads a File with nothing more loaded', async () => {
    const job = async (require, loaded) => {
      const { File, FileReader } = require('file-api-polyfill');
      const reader = new FileReader();
      reader.readAsText(new File(['é', new Uint8Array([33])], 'a.txt', { type: 'text/plain' }));
      await new Promise((resolve) => (reader.onloadend = resolve));
      return [reader.result, loaded()];
    };
    assert.deepEqual(await inNewProcess(job), ['é!', []]);
  });

  it("loads the adapters for a host's blob that needs one", async () => {
    const job = (require, loaded) => {
      const { FileReaderSync } = require('file-api-polyfill');
      return [new FileReaderSync().readAsText(new Blob(['é'])), loaded()];
    };
    assert.deepEqual(await inNewProcess(job), ['é', ['ponyfill']]);
  });

  it("loads the rest unasked in a test runner's sandbox, which refuses to later", async () => {
    const job = async (require, loaded) => {
      const { getBuiltinModule } = process;
      const util = { ...require('node:util'), TextEncoder: require('node:vm').runInNewContext('(class {})') };
      process.getBuiltinModule = (name) => (/util$/.test(name) ? util : getBuiltinModule(name));
      await require('file-api-polyfill');
      return loaded();
    };
    assert.deepEqual(await inNewProcess(job), ['ponyfill']);
  });

  // As jest.resetModules() does.
  it('installs the classes that it exported, though the cache of modules was emptied in between', async () => {
    const job = (require) => {
      const load = () => {
        const entry = require('file-api-polyfill');
        for (const file of Object.keys(require.cache)) delete require.cache[file];
        return entry;
      };
      return [load(), load()].map(({ Blob, install }) => {
        const undo = install({ force: true });
        const isSame = globalThis.Blob === Blob;
        undo();
        return isSame;
      });
    };
    assert.deepEqual(await inNewProcess(job), [true, true]);
  });
});
