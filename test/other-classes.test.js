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
        class AppFile { static separator = '/'; constructor(path) { this.path = path.toString(); } }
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

        class Upload extends File { get label() { return '#' + this.name; } }
        class Local extends File { get label() { return '#' + this.path; } }
        const [upload, local] = [new Upload(['xy'], 'n'), new Local('/c')];
        assert.deepEqual([upload.label, local.label, File.separator], ['#n', '#/c', '/']);
        assert.ok([upload, local].every((it) => it instanceof File && it instanceof it.constructor));
        assert.equal(await new Response(upload).text(), 'xy');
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

  it('is no File for having been given a name', () =>
    run(`import { install } from 'file-api-polyfill';
      install({ force: true });
      const blob = Object.assign(new Blob(['x']), { name: 'given' });
      const form = new FormData();
      form.append('f', blob);
      assert.deepEqual([form.get('f').name, form.get('f') instanceof File], ['blob', true]);
      assert.equal(structuredClone(blob) instanceof File, false);`));
});

describe('two copies of the package', () => {
  it('are undone in full where the first was not forced', () =>
    run(`import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const undoPlain = require('file-api-polyfill').install();
      for (const key of Object.keys(require.cache)) delete require.cache[key];
      const second = require('file-api-polyfill');
      const undoForced = second.install({ force: true });
      undoPlain();
      assert.equal(FileReader, second.FileReader);
      undoForced();
      assert.equal(typeof FileReader, 'undefined');`));
});

describe('a ponyfill Blob that becomes a string', () => {
  it('is warned of though another target is forced', () =>
    run(`import { Blob, install } from 'file-api-polyfill';
      const blob = new Blob(['x']);
      install({ force: true, target: { Blob: globalThis.Blob, File } });
      const warnings = [];
      process.emitWarning = (message) => warnings.push(message);
      String(blob);
      assert.match(warnings.join(), /toNative/);`));
});
