/* global afterAll, expect, jest, vi */
const assert = require('node:assert/strict');
const buffer = require('node:buffer');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { createFileList, toNative } = require('file-api-polyfill');
const { openFileSync } = require('file-api-polyfill/node');
const { controlledFile } = require('file-api-polyfill/testing');
const { watch } = require('./helpers.cjs');

const mocks = typeof jest === 'undefined' ? vi : jest;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-assertions-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

let count = 0;
const ours = (text, name, type) => new File([text], name, { type, lastModified: ++count });

function onDisk(text, name, type) {
  const file = path.join(folder, `${++count}`);
  fs.writeFileSync(file, text);
  return openFileSync(file, { name, type });
}

const kinds = {
  'our File': ours,
  "the environment's own File": (...args) => toNative(ours(...args)),
  "Node's File": (text, name, type) => new buffer.File([text], name, { type }),
  'a File over a slice': (text, ...rest) => ours(new Blob([`<${text}>`]).slice(1, -1), ...rest),
  "a File over a slice of the environment's": (text, ...rest) =>
    ours(toNative(ours(`<${text}>`, 'whole')).slice(1, -1), ...rest),
  'a disk file': onDisk,
  'a clone': (...args) => structuredClone(ours(...args)),
  'a held file': (text, name, type) => controlledFile([text], name, { type }),
};

const differences = [{ text: 'abd' }, { text: 'ab' }, { name: 'b.txt' }, { type: '' }];

function formOf(file) {
  const form = new FormData();
  form.append('upload', file);
  return form;
}

/** Each asserts that `actual` is `expected`, with `that` in the place of `expect`. */
const matchers = {
  'toEqual': (that, actual, expected) => that(actual).toEqual(expected),
  'toStrictEqual, deep': (that, actual, expected) => that({ a: [actual] }).toStrictEqual({ a: [expected] }),
  'toEqual, in a Map': (that, actual, expected) => that(new Map([[1, actual]])).toEqual(new Map([[1, expected]])),
  'toEqual, in a Set': (that, actual, expected) => that(new Set([actual])).toEqual(new Set([expected])),
  'toEqual, in a FileList': (that, actual, file) => that(createFileList([actual])).toEqual(createFileList([file])),
  'toEqual, in a FormData': (that, actual, expected) => that(formOf(actual)).toEqual(formOf(expected)),
  'toMatchObject': (that, actual, expected) => that({ file: actual, id: 1 }).toMatchObject({ file: expected }),
  'toContainEqual': (that, actual, expected) => that([actual]).toContainEqual(expected),
  'objectContaining': (that, actual, file) => that({ file: actual }).toEqual(expect.objectContaining({ file })),
  'toHaveProperty': (that, actual, expected) => that({ a: [actual] }).toHaveProperty('a', [expected]),
  'toHaveBeenCalledWith': (that, actual, expected) => {
    const upload = mocks.fn();
    upload({ files: [actual] });
    that(upload).toHaveBeenCalledWith({ files: [expected] });
  },
};

// Far cheaper than a failure, for which Jest 29 copies all the window that one of jsdom's objects leads to.
const expectNot = (value) => expect(value).not;

/** The runner's own, which it lends only to matchers. */
let diff;
expect.extend({
  toLendDiff() {
    ({ diff } = this.utils);
    return { pass: true };
  },
});

/** All that a runner prints for the failure of `assertion`. */
function failureOf(assertion) {
  let failure;
  try {
    assertion();
  } catch (error) {
    failure = error;
  }
  assert.ok(failure, 'The assertion passed.');
  assert.ok(failure.matcherResult ?? failure.name === 'AssertionError', failure.stack);
  // Vitest adds its diff when it reports.
  expect().toLendDiff();
  const added = failure.matcherResult ? '' : diff(failure.expected, failure.actual);
  return stripVTControlCharacters(`${failure.message}\n${added}`);
}

for (const [kind, make] of Object.entries(kinds)) {
  describe(`After the setup line, ${kind}`, () => {
    for (const [matcher, check] of Object.entries(matchers)) {
      it(`is equal in ${matcher} only by name, type and bytes`, () => {
        for (const other of new Set([make, ours])) {
          const file = make('abc', 'a.txt', 'a/b');
          check(expect, file, other('abc', 'a.txt', 'a/b'));
          for (const { text = 'abc', name = 'a.txt', type = 'a/b' } of differences) {
            check(expectNot, file, other(text, name, type));
          }
        }
      });
    }

    it('shows its name, type and size in a failure', () => {
      for (const check of [matchers.toEqual, matchers.toHaveBeenCalledWith]) {
        const files = [make('abc', 'got.txt', 'got/type'), make('12345', 'want.txt', 'want/type')];
        const text = failureOf(() => check(expect, ...files));
        for (const part of [/got\.txt/, /want\.txt/, /got\/type/, /want\/type/, /size"?: 3/, /size"?: 5/]) {
          assert.match(text, part);
        }
      }
    });

    it('shows its name, type and size in a snapshot', () => {
      expect([make('abc', 'a.txt', 'a/b')]).toMatchInlineSnapshot(`
        [
          File {
            "name": "a.txt",
            "size": 3,
            "type": "a/b",
          },
        ]
      `);
    });
  });
}

describe('After the setup line, an assertion', () => {
  it('tells Blobs apart, and from a File', () => {
    expect(new Blob(['a', 'bc'])).toEqual(new Blob(['abcd']).slice(0, 3));
    expect(new Blob(['abc'])).not.toEqual(new Blob(['abd']));
    expect(new Blob(['abc'])).not.toEqual(new Blob(['abc'], { type: 'a/b' }));
    expect(new Blob(['abc'])).not.toEqual(new File(['abc'], ''));
  });

  it('sees a difference in the last byte of many chunks, and shows that the bytes differ', () => {
    const blob = (last) => new Blob([new Uint8Array(2 ** 20 + 1), new Uint8Array(2 ** 20), last]);
    expect(blob('a')).toEqual(new Blob([new Uint8Array(2 ** 21 + 1), 'a']));
    const checksums = failureOf(() => expect(blob('a')).toEqual(blob('b'))).match(/\b[\da-f]{16}\b/g);
    assert.equal(new Set(checksums).size, 2);
  });

  it('shows the Files of a form in a failure', () => {
    const text = failureOf(() => expect(formOf(ours('a', 'got.txt'))).toEqual(formOf(ours('a', 'want.txt'))));
    for (const name of [/got\.txt/, /want\.txt/]) assert.match(text, name);
  });

  it('leaves a controlled file held, and its failure for the read', async () => {
    const file = controlledFile(['abc'], 'a.txt');
    const { events } = watch(FileReader, file);
    expect(file).toEqual(new File(['abc'], 'a.txt'));
    failureOf(() => expect(file).toEqual(new File(['abd'], 'a.txt')));
    await file.deliver(1);
    assert.deepEqual(events, ['loadstart', 'progress 1']);
    await file.fail('NotFound');
    expect(file).toEqual(new File(['abc'], 'a.txt'));
    await assert.rejects(file.text(), { name: 'NotFoundError' });
  });

  it('says so if the bytes cannot be had, unless it needs none', () => {
    const file = onDisk('abc', 'a.txt', '');
    fs.rmSync(path.join(folder, `${count}`));
    expect({ file }).toEqual({ file });
    expect(file).toEqual(new File([file], 'a.txt'));
    expect(file).not.toEqual(new File(['abc'], 'b.txt'));
    assert.throws(() => expect(file).not.toEqual(new File(['abc'], 'a.txt')), /could not be compared/);
  });

  it("does not pass for a library's Blobs, whose bytes come only later", () => {
    class LibraryBlob {
      get size() { return 1; }
      get type() { return ''; }
      async arrayBuffer() { return new ArrayBuffer(1); }
    }
    assert.throws(() => expect(new LibraryBlob()).toEqual(new LibraryBlob()), /could not be compared/);
  });

  it('still counts what a test or an app has put on a File', () => {
    const file = (added) => Object.assign(new File(['a'], 'a.txt'), added);
    expect(file({ preview: 'x' })).toEqual(file({ preview: expect.any(String) }));
    expect(file({ preview: 'x' })).not.toEqual(file({ preview: 'y' }));
    expect(file()).not.toEqual(file({ preview: 'x' }));
    expect(file({ path: '/a' })).not.toEqual(file({ path: '/b' }));
    expect(file()).not.toEqual(Object.defineProperty(file(), 'size', { value: 2 ** 40 }));
  });

  it('follows a File that refers to itself', () => {
    const looped = (text) => {
      const file = new File([text], 'a.txt');
      return Object.assign(file, { job: { file } });
    };
    expect(looped('a')).toEqual(looped('a'));
    expect(looped('a')).not.toEqual(looped('b'));
    expect(looped('a').job).toMatchInlineSnapshot(`
      {
        "file": File {
          "job": [Circular],
          "name": "a.txt",
          "size": 1,
          "type": "",
        },
      }
    `);
    expect(looped('a')).toMatchInlineSnapshot(`
      File {
        "job": {
          "file": [Circular],
        },
        "name": "a.txt",
        "size": 1,
        "type": "",
      }
    `);
  });

  it('matches an object with the very same File, list or form in it', () => {
    for (const make of Object.values(kinds)) {
      const file = make('a', 'a.txt', '');
      for (const value of [file, createFileList([file]), formOf(file)]) expect({ value }).toMatchObject({ value });
    }
  });

  it('does not take a File for a pattern that any object matches', () => {
    for (const make of Object.values(kinds)) expect({ file: {} }).not.toMatchObject({ file: make('a', 'a.txt', '') });
  });

  it('still takes asymmetric matchers and mocks', () => {
    const file = new File(['a'], 'a.txt');
    expect([file, file]).toEqual([expect.any(File), expect.objectContaining({ name: 'a.txt', size: 1 })]);
    expect(file).toMatchObject({ name: 'a.txt' });

    const arrayBuffer = mocks.fn();
    const mock = (name) => ({ name, size: 1, type: '', arrayBuffer });
    const overPrototype = (name) => Object.create(File.prototype, Object.getOwnPropertyDescriptors(mock(name)));
    class MockFile {
      constructor(name) { Object.assign(this, { name, type: '', arrayBuffer }); }
      get size() { return 1; }
    }
    for (const make of [mock, overPrototype, (name) => new MockFile(name)]) {
      expect(make('a')).toEqual(make('a'));
      expect(make('a')).not.toEqual(make('b'));
    }
    expect(arrayBuffer).not.toHaveBeenCalled();
  });

  it('adds nothing that JSON, keys, HTTP clients or a spread copy show', () => {
    const file = new File(['a'], 'a.txt');
    assert.deepEqual([JSON.stringify(file), Object.keys(file), 'toJSON' in file], ['{}', [], false]);
    expect([{ ...file, id: 1 }]).toStrictEqual([{ id: 1 }]);
    expect({ ...file, id: undefined }).not.toStrictEqual({});
    expect({ ...file }).toMatchInlineSnapshot(`{}`);
  });

  it("can fail in node:assert's strict functions too", () => {
    const file = ours('abc', 'a.txt', 'a/b');
    assert.deepEqual([file], [ours('abc', 'a.txt', 'a/b')]);
    assert.notDeepEqual([file], [ours('abd', 'a.txt', 'a/b')]);
    assert.notDeepEqual([file], [ours('abc', 'b.txt', 'a/b')]);
    assert.notDeepEqual(file.slice(0, 1), file.slice(1, 2));
  });
});
