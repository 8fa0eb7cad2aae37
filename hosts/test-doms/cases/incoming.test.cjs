const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const sinon = require('sinon');
const { describeEachDOM } = require('./doms.cjs');
const { assertBytes, binary, drain, read } = require('./helpers.cjs');

function takesBlobsOf(classes) {
  const make = (bytes = binary) => new (classes().File)([bytes], 'a.bin', { type: 'a/b' });

  afterEach(() => sinon.restore());

  it('takes them as parts', async () => {
    const blob = new api.Blob(['<', make(), new (classes().Blob)([]), make().slice(5, 9), '>']);
    const expected = [60, ...binary, ...binary.subarray(5, 9), 62];
    assert.equal(blob.size, expected.length);
    assertBytes(await blob.arrayBuffer(), expected);
    assertBytes(await drain(new api.File([blob], 'b').stream()), expected);
  });

  it('slices within and across them', async () => {
    const blob = new api.Blob([make(), make()]);
    const expected = [...binary, ...binary];
    for (const [start, end] of [[0, 1], [7, 200], [260, 280], [-3, undefined], [9, 9]]) {
      assertBytes(await blob.slice(start, end).bytes(), expected.slice(start, end));
    }
  });

  it('reads one of several megabytes', async () => {
    const bytes = Buffer.alloc(2 ** 22 + 1001, binary);
    assert.ok(bytes.equals(Buffer.from(await api.readAsArrayBuffer(make(bytes)))));
  });

  const readers = {
    FileReader: (blob, format) => read(api.FileReader, blob, format),
    'the promise functions': (blob, format) => api[`readAs${format}`](blob),
  };
  for (const [name, readAs] of Object.entries(readers)) {
    it(`reads them with ${name}`, async () => {
      assertBytes(await readAs(make(), 'ArrayBuffer'), binary);
      assert.equal(await readAs(make(), 'BinaryString'), Buffer.from(binary).toString('latin1'));
      assert.equal(await readAs(make(), 'DataURL'), `data:a/b;base64,${Buffer.from(binary).toString('base64')}`);
      assert.equal(await readAs(make('é😀'), 'Text'), 'é😀');
    });
  }

  it('reads them under fake timers', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'setImmediate'] });
    assertBytes(await api.readAsArrayBuffer(make()), binary);
    assert.equal(setImmediate.clock, clock);
  });

  it('asks for nothing until a read, and then only for the range', async () => {
    const foreign = make();
    const calls = [];
    for (const name of ['slice', 'arrayBuffer', 'stream', 'text', 'bytes'].filter((name) => foreign[name])) {
      const method = foreign[name];
      const value = (...args) => calls.push([name, ...args]) && method.apply(foreign, args);
      Object.defineProperty(foreign, name, { value });
    }
    const slice = new api.File(['..', foreign], 'a').slice(12, 22);
    assert.deepEqual(calls, []);
    assertBytes(await slice.bytes(), binary.subarray(10, 20));
    assert.deepEqual(calls, [['slice', 10, 20]]);
  });

  it('says why one cannot be read', async () => {
    const value = () => Promise.reject(new Error('the disk is gone'));
    const broken = Object.defineProperty(make(), 'arrayBuffer', { value });
    const expected = { name: 'NotReadableError', message: /another implementation.*the disk is gone/ };
    await assert.rejects(new api.Blob([broken]).text(), expected);
    await assert.rejects(read(api.FileReader, broken), expected);
  });

  it('names the way round when FileReaderSync cannot read one', () => {
    const expected = { name: 'NotReadableError', message: /only asynchronously.*Use FileReader/ };
    assert.throws(() => new api.FileReaderSync().readAsText(make()), expected);
  });
}

describeEachDOM('Blobs coming in', (dom) => {
  takesBlobsOf(() => dom.window);

  for (const [word, size] of [['fewer', binary.length + 1], ['more', binary.length - 1]]) {
    it(`refuses one that gives ${word} bytes than its size`, async () => {
      const liar = Object.defineProperty(new dom.window.Blob([binary]), 'size', { value: size });
      await assert.rejects(api.readAsText(liar), { name: 'NotReadableError', message: new RegExp(`${word} bytes`) });
    });
  }

  it('refuses an object that only inherits from Blob, and never takes its string form', async () => {
    const hollow = Object.create(dom.window.Blob.prototype);
    assert.throws(() => new api.Blob([hollow]), { name: 'TypeError', message: /looks like a Blob but/ });
    await assert.rejects(api.readAsText(hollow), { name: 'TypeError', message: /Blob/ });
  });
});

describe('Blobs coming in: fetch-blob', () => {
  let classes;
  before(async () => (classes = await import('fetch-blob/from.js')));
  takesBlobsOf(() => classes);

  it('reports that the file behind one has changed or gone', async () => {
    const fs = require('node:fs');
    const path = `${__dirname}/gone.bin`;
    fs.writeFileSync(path, binary);
    const blob = new api.Blob([classes.fileFromSync(path)]);
    assertBytes(await blob.bytes(), binary);
    fs.truncateSync(path, 5);
    await assert.rejects(blob.bytes(), { name: 'NotReadableError' });
    fs.rmSync(path);
    await assert.rejects(blob.bytes(), { name: 'NotFoundError' });
  });
});
