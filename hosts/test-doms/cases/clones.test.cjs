/* global jest */
const assert = require('node:assert/strict');
const { controlledFile, createFolder, selectFiles } = require('file-api-polyfill/testing');
const { assertBytes, binary, itIf } = require('./helpers.cjs');

// Elsewhere the function is Node's.
const isSupplied = typeof jest === 'object' && typeof document === 'object';
const itSupplied = (title, test) => itIf(isSupplied, "needs Jest's jsdom", title, test);

describe('After the setup line, structuredClone', () => {
  it('lets fake-indexeddb store a File', async () => {
    const done = (request) =>
      new Promise((resolve, onerror) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror }));
    const opening = new (require('fake-indexeddb').IDBFactory)().open('files');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files', { keyPath: 'id' });
    const database = await done(opening);
    const store = () => database.transaction('files', 'readwrite').objectStore('files');

    const given = new File([binary], 'a.bin', { type: 'a/b', lastModified: 42 });
    await done(store().put({ id: 1, file: given }));
    const { file } = await done(store().get(1));
    assert.ok(file instanceof File && file !== given);
    assert.deepEqual([file.name, file.type, file.lastModified], ['a.bin', 'a/b', 42]);
    assertBytes(await file.bytes(), binary);
  });

  it('leaves a controlled file controlled', async () => {
    const file = controlledFile(['abc'], 'a.txt');
    const clone = structuredClone(file);
    await file.fail('NotFound');
    await assert.rejects(clone.text(), { name: 'NotFoundError' });
  });

  itSupplied("gives what Node's gives, in the test's realm", () => {
    const nodes = require('node:vm').runInThisContext('structuredClone');
    const { inspect } = require('node:util');
    const bytes = Uint8Array.of(1, 2, 3, 4, 5, 6);
    const values = [
      ...[undefined, null, -0, NaN, 1n, '\ud800', Object(1), Object('ab'), Object(true), Object(1n)],
      ...[new Date(5), /a/giu, bytes.buffer, new Uint16Array(bytes.buffer, 2, 1), new DataView(bytes.buffer, 1, 2)],
      ...[new Map([[{ a: 1 }, [2]]]), new Set([{}]), Object.assign(new Array(3), { 1: 'a', extra: 1 })],
      ...[new RangeError('a', { cause: { b: 1 } }), Object.assign(new (class Own extends Error {})('a'), { code: 1 })],
      ...[JSON.parse('{"__proto__":{"a":1}}'), Object.create(null), { get a() { return 1; }, [Symbol('b')]: 2 }],
      new (class { a = 1; [Symbol.toStringTag] = 'Own'; })(),
    ];
    for (const value of values) {
      const [clone, expected] = [structuredClone(value), nodes(value)];
      // Whether `stack` is an accessor varies with the engine.
      const options = { showHidden: !(value instanceof Error) };
      assert.equal(inspect(clone, options), inspect(expected, options));
      if (Object(value) !== value) continue;
      assert.notEqual(clone, value);
      assert.equal(Object.getPrototypeOf(clone), globalThis[expected.constructor.name].prototype);
    }
  });

  itSupplied('keeps cycles and sharing, at any depth', () => {
    const bytes = new Uint8Array(2);
    const value = { file: new File([], 'a'), views: [bytes, bytes.subarray(1)], chain: {} };
    for (let depth = 0; depth < 50_000; depth++) value.chain = { next: value.chain };
    const clone = structuredClone(Object.assign(value, { self: value, again: new Set([value.file]) }));
    assert.ok(clone.self === clone && clone.again.has(clone.file));
    assert.ok(clone.views[0].buffer === clone.views[1].buffer && clone.views[0].buffer !== bytes.buffer);
  });

  itSupplied("clones an input's list, with its paths, and a DOMException", () => {
    const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
    selectFiles(input, createFolder('a', { b: new File([], '') }));
    const [list, error] = structuredClone([input.files, new DOMException('a', 'AbortError')]);
    assert.ok(list instanceof FileList && list[0] !== input.files[0] && error instanceof DOMException);
    assert.deepEqual([list.length, list[0].webkitRelativePath], [1, 'a/b']);
    assert.deepEqual([error.name, error.message], ['AbortError', 'a']);
  });

  itSupplied('transfers a buffer, and refuses what a browser would', () => {
    const { buffer } = Uint8Array.of(1, 2);
    assertBytes(structuredClone({ buffer }, { transfer: [buffer] }).buffer, [1, 2]);
    assert.equal(buffer.byteLength, 0);

    const values = [() => {}, Symbol('a'), Promise.resolve(), new WeakMap(), new Proxy({}, {}), buffer];
    for (const value of [...values, document.body, window, new FormData()]) {
      assert.throws(() => structuredClone({ value }), { name: 'DataCloneError' });
    }
    for (const item of [buffer, {}]) {
      assert.throws(() => structuredClone(1, { transfer: [item] }), { name: 'DataCloneError' });
    }
    assert.throws(() => structuredClone(), { name: 'TypeError' });
  });
});
