import assert from 'node:assert/strict';
import { runModule } from './support/helpers.js';

const run = async (source) => {
  const output = await runModule(`import assert from 'node:assert/strict';\n${source}\nconsole.log('done');`);
  assert.equal(output, 'done');
};

const upload = `async function uploaded(file) {
  const form = new FormData();
  form.append('f', file);
  const entry = (await new Response(form).formData()).get('f');
  return [entry.name, await entry.text()];
}`;

describe("a global File that is not the host's", () => {
  for (const force of [false, true]) {
    it(`makes both kinds where it is a program's own${force ? ', under force' : ''}`, () =>
      run(`import { File as NodeFile } from 'node:buffer';
        Response;
        class AppFile { constructor(path) { this.path = path; } remove() {} }
        globalThis.File = AppFile;
        const early = new File('/a');
        const { File: OurFile, install, toNative } = await import('file-api-polyfill');
        const undo = install({ force: ${force} });

        const [own, standard] = [new File('/b'), new File(['x'], 'x.txt')];
        assert.deepEqual([own.path, own instanceof AppFile, standard instanceof AppFile], ['/b', true, false]);
        assert.deepEqual([early, own, standard, {}].map((it) => it instanceof File), [true, true, true, false]);
        assert.deepEqual([own instanceof Blob, standard instanceof Blob], [false, true]);
        const form = new FormData();
        form.append('f', standard);
        assert.match(await new Response(form).text(), /filename="x.txt"[^]*\\r\\n\\r\\nx\\r\\n/);
        assert.ok(toNative(new OurFile(['y'], 'y.txt')) instanceof NodeFile);
        undo();
        assert.equal(File, AppFile);`));
  }

  for (const [title, change] of [
    ['deleted', 'delete globalThis.File'],
    ['a stub', "globalThis.File = function () { throw new Error('no'); }"],
  ]) {
    it(`gives way to the host's true class where it is ${title}`, () =>
      run(`import { File as NodeFile } from 'node:buffer';
        ${upload}
        ${change};
        await import('file-api-polyfill/polyfill');
        assert.equal(File, NodeFile);
        assert.deepEqual(await uploaded(new File(['x'], 'x.txt')), ['x.txt', 'x']);`));
  }
});

describe('a blob that was made under force', () => {
  it('has slices that the host still takes after the undo', () =>
    run(`import { Blob as NodeBlob } from 'node:buffer';
      import { install } from 'file-api-polyfill';
      const undo = install({ force: true });
      const blobs = [new Blob(['abcd']), new File(['abcd'], 'name')];
      undo();
      for (const slice of blobs.map((blob) => blob.slice(1).slice(0, 2))) {
        assert.equal(await new Response(slice).text(), 'bc');
        assert.equal(await new NodeBlob([slice]).text(), 'bc');
      }`));
});
