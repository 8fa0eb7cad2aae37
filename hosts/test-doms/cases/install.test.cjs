const assert = require('node:assert/strict');
const { resolveObjectURL } = require('node:buffer');
const api = require('file-api-polyfill');
const { describeEachDOM } = require('./doms.cjs');
const { assertBytes, binary, drain, read } = require('./helpers.cjs');

// Node 20 leaves these out of the keys of a vm context, such as jsdom 16's window.
const unlisted = ['Blob', 'File', 'FileList', 'FileReader', 'ProgressEvent', 'URL', 'FormData', 'XMLHttpRequest'];
unlisted.push('HTMLInputElement', 'WebSocket', 'History', 'Navigator');
const keysOf = (holder) => [...Reflect.ownKeys(holder), ...unlisted];

/** Every descriptor of the window, of its classes and of their prototypes, and the same for ours and Node's. */
function descriptorsOf(window) {
  const all = new Map();
  const add = (path, holder) => {
    for (const key of keysOf(holder)) {
      all.set(`${path}.${String(key)}`, Object.getOwnPropertyDescriptor(holder, key));
    }
  };
  for (const [path, scope] of Object.entries({ window, api, node: { URL, Blob, File, Response } })) {
    for (const name of keysOf(scope).filter((key) => /^[A-Z]\w*$/.test(String(key)))) {
      if (!scope[name]?.prototype) continue;
      add(`${path}.${name}`, scope[name]);
      add(`${path}.${name}.prototype`, scope[name].prototype);
    }
    add(path, scope);
  }
  return all;
}

function differences(before, after) {
  const fields = ['value', 'get', 'set', 'writable', 'enumerable', 'configurable'];
  const differs = (path) => fields.some((field) => !Object.is(before.get(path)?.[field], after.get(path)?.[field]));
  return [...new Set([...before.keys(), ...after.keys()])].filter(differs);
}

for (const force of [false, true]) {
  describeEachDOM(`install({ target, force: ${force} })`, (dom) => {
    let undos = [];
    const install = (target = dom.window) => undos[undos.push(api.install({ target, force })) - 1];
    afterEach(() => {
      for (const undo of undos) undo();
      undos = [];
    });

    it(force ? 'replaces the interfaces' : "keeps the DOM's interfaces", () => {
      const { window } = dom;
      const own = Object.fromEntries(['Blob', 'File', 'FileList'].map((name) => [name, window[name]]));
      install();
      for (const name of Object.keys(own)) assert.equal(window[name], (force ? api : own)[name], name);
      assert.equal(window.FileReader === api.FileReader, force);
      assert.equal(window.FileReaderSync, undefined);
      assert.equal(globalThis.FileReader, undefined);
    });

    it('gives every way to read, to blobs made before and after', async () => {
      const { window } = dom;
      const earlier = new window.File([binary], 'a');
      install();
      for (const file of [earlier, new window.File([binary], 'a'), new window.File([earlier], 'a')]) {
        assert.ok(file instanceof window.File && file instanceof window.Blob);
        assertBytes(await file.arrayBuffer(), binary);
        assertBytes(await file.bytes(), binary);
        assertBytes(await drain(file.stream()), binary);
        assertBytes(await read(window.FileReader, file), binary);
        assertBytes(await file.slice(3, 40).bytes(), binary.subarray(3, 40));
        assert.equal(await file.text(), Buffer.from(binary).toString());
        assert.equal(await drain(file.textStream()), Buffer.from(binary).toString());
      }
    });

    it('changes nothing the second time', () => {
      install();
      const once = descriptorsOf(dom.window);
      const undoSecond = install();
      assert.deepEqual(differences(once, descriptorsOf(dom.window)), []);
      undoSecond();
      assert.deepEqual(differences(once, descriptorsOf(dom.window)), []);
    });

    it('restores every descriptor', () => {
      const before = descriptorsOf(dom.window);
      const undo = install();
      const changed = differences(before, descriptorsOf(dom.window));
      assert.ok(changed.includes(force ? 'window.Blob' : 'window.Blob.prototype.textStream'));
      undo();
      assert.deepEqual(differences(before, descriptorsOf(dom.window)), []);
    });

    it('keeps serving a second window once the first is undone', async () => {
      const second = await dom.open();
      const earlier = new second.Blob([binary]);
      const undoFirst = install();
      install(second);
      undoFirst();
      assertBytes(await earlier.bytes(), binary);
      assert.ok(earlier instanceof second.Blob);
    });

    it('makes, resolves and revokes blob URLs', async () => {
      const { window } = dom;
      install();
      const url = window.URL.createObjectURL(new window.Blob([binary], { type: 'a/b' }));
      assert.match(url, /^blob:/);
      assertBytes(await api.readAsArrayBuffer(api.resolveObjectURL(url)), binary);
      window.URL.revokeObjectURL(url);
      assert.equal(api.resolveObjectURL(url), undefined);
      assert.equal(resolveObjectURL(url), undefined);
      assert.throws(() => window.URL.createObjectURL({}), { name: 'TypeError' });
    });

    if (force && dom.name === 'happy-dom') {
      it("lets the window's fetch resolve blob URLs", async () => {
        const { window } = dom;
        install();
        const url = window.URL.createObjectURL(new window.Blob([binary], { type: 'a/b' }));
        const response = await window.fetch(url);
        assert.equal(response.headers.get('content-type'), 'a/b');
        assertBytes(await response.arrayBuffer(), binary);
        window.URL.revokeObjectURL(url);
        await assert.rejects(window.fetch(url), { name: 'TypeError', message: /revoked/ });
      });
    }

    it("puts the window's File into its FormData whole", async () => {
      const { window } = dom;
      install();
      const form = new window.FormData();
      const file = new window.File([binary], 'a.bin', { type: 'a/b' });
      form.append('file', file);
      form.append('renamed', file, 'b.bin');
      assert.equal(form.get('file'), file);
      assert.deepEqual(Array.from(form, ([, { name, type }]) => `${name} ${type}`), ['a.bin a/b', 'b.bin a/b']);
      for (const [, entry] of form) assertBytes(await entry.bytes(), binary);
    });
  });
}
