// The guards on the blobs that Node makes of a disk file: whom they leave alone, and that copies of the package share them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root, runAlone, useFolder } from './support/helpers.js';

describe("the guards on Node's blobs", () => {
  const write = useFolder();

  for (const force of [false, true]) {
    const mode = force ? 'under force' : 'with no install';

    it(`leave the next blob alone when Node has used a disk file for something else, ${mode}`, () => {
      const job = async (api, assert, paths, kept, force) => {
        const fs = process.getBuiltinModule('fs');
        const { Blob, File, resolveObjectURL } = process.getBuiltinModule('buffer');
        const { Duplex } = process.getBuiltinModule('stream');
        const { createObjectURL } = URL;
        api.install({ force });
        const { openFileSync } = await import('file-api-polyfill/node');
        const ignore = () => undefined;
        const uses = [
          (blob) => createObjectURL(blob),
          (blob) => URL.createObjectURL(blob),
          (blob) => resolveObjectURL(createObjectURL(blob)),
          (blob) => Duplex.from(blob).on('error', ignore),
          (blob) => Reflect.get(Blob.prototype, 'size', blob),
          (blob) => Blob.prototype.slice.call(blob, 1),
          (blob) => Blob.prototype.text.call(blob).catch(ignore),
          (blob) => new Blob([blob]),
        ];
        const makers = [() => new Blob(['a stranger']), () => new File(['a stranger'], 'a'), () => fs.openAsBlob(kept)];
        const keysOf = (blob) => Reflect.ownKeys(blob).map(String);
        const expected = (await Promise.all(makers.map((make) => make()))).map(keysOf);

        const strangers = [];
        for (const file of paths.map((path) => openFileSync(path))) {
          for (const blob of [file, new Blob([file])]) {
            for (const [first, second] of uses.flatMap((first) => uses.map((second) => [first, second]))) {
              for (const [index, make] of makers.entries()) {
                first(blob);
                assert.equal(blob.size, file.size);
                second(blob);
                const stranger = await make();
                assert.deepEqual(keysOf(stranger), expected[index], `${first}, then ${second}`);
                strangers.push(stranger);
              }
            }
          }
        }
        paths.forEach((path) => fs.rmSync(path));
        for (const stranger of strangers) assert.equal(await stranger.text(), 'a stranger');
      };
      return runAlone(job, { args: [[write('used', 'hello'), write('used-empty', '')], write('kept', 'a stranger'), force] });
    });

    it(`hold when two copies of the package each use a disk file, ${mode}`, () => {
      const copy = write(`copy-${force}`);
      fs.cpSync(path.join(root, 'dist/cjs'), path.join(copy, 'cjs'), { recursive: true });
      fs.writeFileSync(path.join(copy, 'package.json'), '{}');
      const job = async (api, assert, copy, paths, force) => {
        const fs = process.getBuiltinModule('fs');
        const { Blob, File, resolveObjectURL } = process.getBuiltinModule('buffer');
        const { createObjectURL } = URL;
        const require = process.getBuiltinModule('module').createRequire(`${copy}/`);
        const copies = [await import('file-api-polyfill/node'), require('./cjs/node.js')];
        assert.notEqual(copies[0].openFileSync, copies[1].openFileSync);
        api.install({ force });
        const { port1 } = new MessageChannel();
        // Node's own check misses this change.
        const fill = (path, byte) => (fs.writeFileSync(path, Buffer.alloc(70_000, byte)), fs.utimesSync(path, 1000, 1000));

        for (const changed of [0, 1]) {
          paths.forEach((path) => fill(path, 1));
          const files = copies.map(({ openFileSync }, index) => openFileSync(paths[index]));
          const [file, other] = [files[changed], files[1 - changed]];
          const url = createObjectURL(file);
          const blobs = [new Blob(files), new File([other, '!', file], 'a'), new Blob([new Blob([file]), other]).slice(1)];
          const spared = new Blob([other]);
          await new Promise((resolve) => setImmediate(resolve));
          blobs.push(resolveObjectURL(url));
          for (const blob of blobs) assert.throws(() => port1.postMessage(blob), { name: 'DataCloneError' });
          fill(paths[changed], 2);
          for (const blob of blobs) await assert.rejects(blob.text(), { message: /no longer as it was/ });
          assert.equal((await spared.text()).length, 70_000);
        }
        port1.close();
      };
      return runAlone(job, { args: [copy, [write('first'), write('second')], force] });
    });

    it(`hold for a disk file that has a size of its own, or is frozen, ${mode}`, () => {
      const job = async (api, assert, path, force) => {
        const { Blob } = process.getBuiltinModule('buffer');
        api.install({ force });
        const { openFileSync } = await import('file-api-polyfill/node');
        const { port1 } = new MessageChannel();
        for (const change of [(file) => Object.defineProperty(file, 'size', { value: 5 }), Object.freeze]) {
          const file = change(openFileSync(path));
          assert.equal(await structuredClone(file).text(), 'hello');
          assert.throws(() => port1.postMessage(new Blob([file])), { name: 'DataCloneError' });
        }
        port1.close();
      };
      return runAlone(job, { args: [write('frozen', 'hello'), force] });
    });
  }

  it("are proved without a call of a test's spy on createObjectURL", async () => {
    const job = async (api, assert, path) => {
      let count = 0;
      URL.createObjectURL = () => `blob:${++count}`;
      const blob = new Blob([(await import('file-api-polyfill/node')).openFileSync(path)]);
      assert.throws(() => structuredClone(blob), { name: 'DataCloneError' });
      return count;
    };
    assert.equal(await runAlone(job, { args: [write('spied', 'hello')] }), 0);
  });
});
