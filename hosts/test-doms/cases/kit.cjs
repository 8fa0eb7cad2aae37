const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const { controlledFile, createFolder, dropFiles, pasteFiles, selectFiles } = require('file-api-polyfill/testing');
const { assertBytes, awkwardName, binary, read, watch } = require('./helpers.cjs');

/** The cases of the test kit, for the window that `dom.window` holds while a test runs. */
module.exports = function describeKit(dom, { isSetUp }) {
  let window, form, input;
  const makeFile = (name = 'a.bin') => new window.File([binary], name, { type: 'a/b', lastModified: 42 });
  const names = (files) => Array.from(files, (file) => file.name);

  const kinds = {
    "the window's": makeFile,
    "the ponyfill's": (name) => new api.File([binary], name, { type: 'a/b', lastModified: 42 }),
    "Node's": (name) => new (require('node:buffer').File)([binary], name, { type: 'a/b', lastModified: 42 }),
  };

  async function assertIsTheFile(file) {
    assert.ok(file instanceof window.File);
    assert.deepEqual([file.name, file.type, file.lastModified], [awkwardName, 'a/b', 42]);
    assertBytes(await read(window.FileReader, file), binary);
  }

  function record(types, describeEvent) {
    const seen = [];
    for (const type of types) form.addEventListener(type, (event) => seen.push(`${type} ${describeEvent(event)}`));
    return seen;
  }

  beforeEach(() => {
    ({ window } = dom);
    window.document.body.innerHTML = '<form><input type="file" name="upload" required multiple></form>';
    form = window.document.querySelector('form');
    input = form.querySelector('input');
  });

  describe('selectFiles', () => {
    for (const [kind, make] of Object.entries(kinds)) {
      it(`shows ${kind} File to input.files and to FormData`, async () => {
        selectFiles(input, make(awkwardName));
        assert.ok(input.files instanceof window.FileList);
        assert.equal(input.files, input.files);
        assert.equal(input.files.length, 1);
        assert.equal(input.files.item(0), input.files[0]);
        await assertIsTheFile(input.files[0]);
        await assertIsTheFile(new window.FormData(form).get('upload'));
      });
    }

    it("keeps the identity of the window's files", () => {
      const file = makeFile();
      selectFiles(input, [file]);
      assert.equal(input.files[0], file);
      assert.equal(new window.FormData(form).get('upload'), file);
    });

    it('sets value and validity', () => {
      assert.deepEqual([input.validity.valueMissing, form.checkValidity()], [true, false]);
      selectFiles(input, [makeFile('a.bin'), makeFile('b.bin')]);
      assert.match(input.value, /fake.?path.a\.bin$/);
      assert.deepEqual([input.validity.valueMissing, form.checkValidity()], [false, true]);
    });

    it('fires input and then change, which bubble, with the files in place', () => {
      const seen = record(['input', 'change'], (event) => `${names(event.target.files)} ${event.composed}`);
      selectFiles(input, makeFile());
      assert.deepEqual(seen, ['input a.bin true', 'change a.bin false']);
    });

    it('can be called again, and leaves the earlier list alone', () => {
      const seen = record(['change'], (event) => names(event.target.files));
      selectFiles(input, makeFile());
      const earlier = input.files;
      selectFiles(input, new Set([makeFile('b.bin'), makeFile('c.bin')]));
      assert.deepEqual(names(earlier), ['a.bin']);
      assert.deepEqual(names(new window.FormData(form).getAll('upload')), ['b.bin', 'c.bin']);
      selectFiles(input, input.files);
      selectFiles(input, []);
      assert.deepEqual(seen, ['change a.bin', 'change b.bin,c.bin', 'change b.bin,c.bin', 'change ']);
    });

    it("is cleared by value = ''", () => {
      selectFiles(input, makeFile());
      input.value = '';
      assert.deepEqual([input.files.length, input.value, input.validity.valueMissing], [0, '', true]);
      assert.equal(new window.FormData(form).get('upload').size, 0);
      selectFiles(input, makeFile('b.bin'));
      assert.deepEqual(names(input.files), ['b.bin']);
    });

    it('lets a change handler clear the input', () => {
      const seen = record(['change'], (event) => names(event.target.files));
      form.addEventListener('change', () => (input.value = ''));
      selectFiles(input, makeFile());
      assert.deepEqual([seen, input.files.length], [['change a.bin'], 0]);
    });

    it('says why it cannot copy a File that gives its bytes only asynchronously', () => {
      const file = { name: 'a', size: 1, type: '', arrayBuffer: async () => new ArrayBuffer(1) };
      assert.throws(() => selectFiles(input, file), { name: 'NotReadableError', message: /copy it first/ });
    });

    it('refuses what a user could not do, and fires nothing', () => {
      const seen = record(['input', 'change'], () => '');
      const refuses = (call, message) => assert.throws(call, { name: 'TypeError', message });
      refuses(() => selectFiles(form, makeFile()), /not an <input type="file">/);
      refuses(() => selectFiles(null, makeFile()), /not an <input type="file">/);
      refuses(() => selectFiles(input, [new window.Blob(['a'])]), /is not a File/);
      refuses(() => selectFiles(input, 'a.bin'), /argument 2 \(files\)/);
      input.multiple = false;
      refuses(() => selectFiles(input, [makeFile(), makeFile()]), /multiple attribute/);
      input.disabled = true;
      refuses(() => selectFiles(input, makeFile()), /disabled/);
      assert.deepEqual([seen, input.files.length], [[], 0]);
    });
  });

  describe('selectFiles, on an input whose files were faked', () => {
    const { fireEvent } = require('@testing-library/dom');
    const userEvent = require('@testing-library/user-event').default;
    const fakes = {
      'user.upload()': (file) => userEvent.setup({ document: window.document, delay: null }).upload(input, file),
      'fireEvent.change()': (file) => fireEvent.change(input, { target: { files: [file] } }),
      'a writable property': (file) => Object.defineProperty(input, 'files', { value: [file], writable: true }),
    };
    for (const [fake, choose] of Object.entries(fakes)) {
      it(`replaces those of ${fake}, which can follow in turn`, async () => {
        for (const round of [1, 2]) {
          await choose(makeFile(`old ${round}`));
          assert.deepEqual(names(input.files), [`old ${round}`]);
          const seen = record(['change'], (event) => names(event.target.files));
          selectFiles(input, makeFile('new'));
          assert.deepEqual([seen, names(new window.FormData(form).getAll('upload'))], [['change new'], ['new']]);
          assert.match(input.value, /new$/);
        }
      });
    }

    it('says so if the fake cannot be removed', () => {
      Object.defineProperty(input, 'files', { value: [] });
      assert.throws(() => selectFiles(input, makeFile()), { name: 'TypeError', message: /as configurable/ });
    });
  });

  function drop(files) {
    let transfer;
    form.addEventListener('drop', (event) => (transfer = event.dataTransfer), { once: true });
    dropFiles(form, files);
    return transfer;
  }

  describe('dropFiles', () => {
    for (const [kind, make] of Object.entries(kinds)) {
      it(`shows ${kind} File to files and to items`, async () => {
        const { files, items, types } = drop(make(awkwardName));
        assert.deepEqual([...types], ['Files']);
        assert.ok(files instanceof window.FileList);
        assert.deepEqual([files.length, items.length, items[0].kind, items[0].type], [1, 1, 'file', 'a/b']);
        assert.equal(items[0].getAsFile(), files.item(0));
        await assertIsTheFile(files[0]);
      });
    }

    it('fires dragenter, dragover and drop, which bubble, and can be called again', () => {
      const types = ['dragenter', 'dragover', 'drop'];
      const seen = record(types, (event) => `${names(event.dataTransfer.files)} ${event.cancelable}`);
      dropFiles(input, [makeFile('a'), makeFile('b')]);
      dropFiles(input, makeFile('c'));
      assert.deepEqual(seen, ['a,b', 'c'].flatMap((files) => types.map((type) => `${type} ${files} true`)));
    });

    it('gives a list that a drop handler can assign to an input', async () => {
      const file = makeFile(awkwardName);
      input.files = drop(file).files;
      assert.equal(input.files[0], file);
      await assertIsTheFile(new window.FormData(form).get('upload'));
    });

    it('drops on the document and on the window', () => {
      const seen = [];
      const listener = (event) => seen.push(...names(event.dataTransfer.files));
      window.addEventListener('drop', listener);
      dropFiles(window.document, makeFile('a'));
      dropFiles(window, makeFile('b'));
      window.removeEventListener('drop', listener);
      assert.deepEqual(seen, ['a', 'b']);
    });

    it('refuses what is not an element or not a File', () => {
      assert.throws(() => dropFiles(null, makeFile()), { name: 'TypeError', message: /argument 1/ });
      assert.throws(() => dropFiles(form, ['a.bin']), { name: 'TypeError', message: /is not a File/ });
    });
  });

  describe('pasteFiles', () => {
    for (const [kind, make] of Object.entries(kinds)) {
      it(`fires paste with ${kind} File`, async () => {
        const events = [];
        form.addEventListener('paste', (event) => events.push(event));
        pasteFiles(input, make(awkwardName));
        assert.deepEqual(events.map((event) => [event.target === input, event.cancelable]), [[true, true]]);
        const { clipboardData } = events[0];
        assert.deepEqual([[...clipboardData.types], clipboardData.getData('text')], [['Files'], '']);
        assert.equal(clipboardData.items[0].getAsFile(), clipboardData.files[0]);
        assert.equal(clipboardData.constructor, drop([]).constructor);
        if (window.DataTransfer) assert.ok(clipboardData instanceof window.DataTransfer);
        await assertIsTheFile(clipboardData.files[0]);
      });
    }

    it('refuses what is not an element or not a File', () => {
      assert.throws(() => pasteFiles({}, makeFile()), { name: 'TypeError', message: /argument 1/ });
      assert.throws(() => pasteFiles(form, 'text'), { name: 'TypeError', message: /argument 2/ });
      assert.throws(() => pasteFiles(form, createFolder('a', {})), { name: 'TypeError', message: /folder cannot/ });
    });
  });

  describe('A folder', () => {
    const photos = () => {
      const file = makeFile('any');
      return createFolder('photos', { [awkwardName]: file, '2024/b.png': file, '2024/none': createFolder('_', {}) });
    };
    const ask = (entry, method, ...args) => new Promise((resolve, reject) => entry[method](...args, resolve, reject));

    async function batchesOf(entry) {
      const reader = entry.createReader();
      const batches = [];
      do batches.push(await ask(reader, 'readEntries'));
      while (batches.at(-1).length > 0);
      return batches;
    }

    async function pathsOf(entry) {
      if (entry.isFile) return [`${entry.fullPath} ${(await ask(entry, 'file')).name}`];
      return [`${entry.fullPath}/`, ...(await Promise.all((await batchesOf(entry)).flat().map(pathsOf))).flat()];
    }

    it('is chosen as its files, each with its path, and leaves the given File alone', async () => {
      input.multiple = false;
      input.setAttribute('webkitdirectory', '');
      const seen = record(['change'], ({ target }) => Array.from(target.files, (file) => file.webkitRelativePath));
      const folder = photos();
      selectFiles(input, folder);
      assert.deepEqual(seen, [`change photos/${awkwardName},photos/2024/b.png`]);
      assert.deepEqual(names(new window.FormData(form).getAll('upload')), [awkwardName, 'b.png']);
      await assertIsTheFile(input.files[0]);

      const file = makeFile();
      selectFiles(input, createFolder('a', { b: file }));
      assert.deepEqual([input.files[0].webkitRelativePath, file.webkitRelativePath ?? ''], ['a/b', '']);
    });

    it('is chosen only alone, and only by an input for folders', () => {
      assert.throws(() => selectFiles(input, photos()), { name: 'TypeError', message: /webkitdirectory/ });
      input.webkitdirectory = true;
      assert.throws(() => selectFiles(input, [photos(), makeFile()]), { name: 'TypeError', message: /alone/ });
      selectFiles(input, [photos()]);
      assert.equal(input.files.length, 2);
    });

    it('is dropped among files as a tree of entries', async () => {
      const { files, items, types } = drop([makeFile('loose'), photos()]);
      assert.deepEqual([names(files), [...types]], [['loose', 'photos'], ['Files']]);
      const entries = Array.from(items, (item) => item.webkitGetAsEntry());
      assert.deepEqual(entries.map(({ isFile, isDirectory }) => [isFile, isDirectory]), [[true, false], [false, true]]);
      assert.deepEqual((await Promise.all(entries.map(pathsOf))).flat(), [
        '/loose loose',
        '/photos/',
        `/photos/${awkwardName} ${awkwardName}`,
        '/photos/2024/',
        '/photos/2024/b.png b.png',
        '/photos/2024/none/',
      ]);
      await assertIsTheFile(await ask(await ask(entries[1], 'getFile', awkwardName, {}), 'file'));
      if (isSetUp) await assert.rejects(read(window.FileReader, files[1]), { name: 'NotFoundError' });
    });

    it('answers readEntries later, in batches of 100, one call at a time', async () => {
      const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, name) => [name, makeFile()]));
      const entryOf = (count) => drop(createFolder('many', many(count))).items[0].webkitGetAsEntry();
      for (const [count, lengths] of [[0, [0]], [100, [100, 0]], [201, [100, 100, 1, 0]]]) {
        const batches = await batchesOf(entryOf(count));
        assert.deepEqual(batches.map(({ length }) => length), lengths);
        assert.deepEqual(names(batches.flat()), Object.keys(many(count)));
      }
      const reader = entryOf(1).createReader();
      const [first, second] = await Promise.allSettled([ask(reader, 'readEntries'), ask(reader, 'readEntries')]);
      assert.deepEqual([first.value.length, second.reason.name], [1, 'InvalidStateError']);
    });

    it('finds entries by path', async () => {
      const entry = drop(photos()).items[0].webkitGetAsEntry();
      const year = await ask(entry, 'getDirectory', './2024/none/..', {});
      assert.deepEqual([year.fullPath, (await ask(year, 'getParent')).fullPath], ['/photos/2024', '/photos']);
      assert.equal((await ask(year, 'getFile', '/photos/2024/b.png', {})).name, 'b.png');
      assert.equal(entry.filesystem.root.fullPath, '/');
      await assert.rejects(ask(year, 'getFile', 'b.png/c', {}), { name: 'NotFoundError' });
      await assert.rejects(ask(year, 'getFile', 'none', {}), { name: 'TypeMismatchError' });
      await assert.rejects(ask(year, 'getFile', 'c', { create: true }), { name: 'SecurityError' });
    });

    it('refuses what no disk could hold', () => {
      const file = makeFile();
      const refuses = (name, files, message) => assert.throws(() => createFolder(name, files), { message });
      for (const name of ['', 'a/b', '..', undefined]) refuses(name, {}, /argument 1 \(name\)/);
      for (const files of [undefined, [file], new Map(), file]) refuses('a', files, /argument 2 \(files\)/);
      for (const path of ['', '/b', 'b/', 'b//c', '../b']) refuses('a', { [path]: file }, /has a part that is empty/);
      refuses('a', { b: 'text' }, /"b" is given neither a File nor a folder/);
      refuses('a', { b: file, 'b/c': file }, /uses the file "b" as a folder/);
      refuses('a', { 'b/c': file, b: file }, /"b" is taken/);
    });
  });

  if (!isSetUp) return;

  it('keeps a faked size on the files of a folder', () => {
    input.webkitdirectory = true;
    selectFiles(input, createFolder('a', { b: Object.defineProperty(makeFile(), 'size', { value: 2 ** 40 }) }));
    assert.equal(input.files[0].size, 2 ** 40);
  });

  const ways = {
    'an input': (file, handle) => {
      input.addEventListener('change', () => handle(input.files[0]));
      selectFiles(input, file);
    },
    'a drop': (file, handle) => {
      form.addEventListener('drop', (event) => handle(event.dataTransfer.files[0]));
      dropFiles(form, file);
    },
    'a paste': (file, handle) => {
      form.addEventListener('paste', (event) => handle(event.clipboardData.files[0]));
      pasteFiles(form, file);
    },
    'a folder': (file, handle) => {
      input.webkitdirectory = true;
      selectFiles(input, createFolder('a', { 'b/c.txt': file }));
      handle(input.files[0]);
    },
    'FormData': (file, handle) => {
      selectFiles(input, file);
      handle(new window.FormData(form).get('upload'));
    },
  };
  for (const [way, give] of Object.entries(ways)) {
    describe(`controlledFile, from ${way} through the window's FileReader`, () => {
      it('delivers and finishes', async () => {
        const file = controlledFile(['abcdef'], 'a.txt');
        let reading;
        give(file, (given) => (reading = watch(window.FileReader, given)));
        await file.deliver(2);
        assert.deepEqual(reading.events, ['loadstart', 'progress 2']);
        await file.finish();
        assert.deepEqual(reading.events.slice(2), ['progress 6', 'load', 'loadend']);
        assert.equal(reading.reader.result, 'abcdef');
      });

      it('fails in the read, not in the choosing, if told to fail beforehand', async () => {
        const file = controlledFile(['abcdef'], 'a.txt');
        await file.fail('NotFound');
        let result;
        give(file, (given) => (result = read(window.FileReader, given)));
        await assert.rejects(result, { name: 'NotFoundError' });
      });
    });
  }
};
