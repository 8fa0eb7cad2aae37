const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const { controlledFile, dropFiles, selectFiles } = require('file-api-polyfill/testing');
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

  describe('dropFiles', () => {
    function drop(files) {
      let transfer;
      form.addEventListener('drop', (event) => (transfer = event.dataTransfer), { once: true });
      dropFiles(form, files);
      return transfer;
    }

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

  if (!isSetUp) return;

  const ways = {
    'an input': (file, handle) => {
      input.addEventListener('change', () => handle(input.files[0]));
      selectFiles(input, file);
    },
    'a drop': (file, handle) => {
      form.addEventListener('drop', (event) => handle(event.dataTransfer.files[0]));
      dropFiles(form, file);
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
