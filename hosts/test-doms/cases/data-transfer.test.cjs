const assert = require('node:assert/strict');
const { fireEvent } = require('@testing-library/dom');
const userEvent = require('@testing-library/user-event').default;
const { dropFiles, pasteFiles } = require('file-api-polyfill/testing');
const { itIf } = require('./helpers.cjs');

const itInJsdom = (title, test) => itIf(!('happyDOM' in window), 'needs jsdom', title, test);

describe('After the setup line, DataTransfer', () => {
  const file = new File(['abc'], 'a.txt', { type: 'text/plain' });
  let form, input;

  beforeEach(() => {
    document.body.innerHTML = '<form><input type="file" name="upload" multiple><textarea></textarea></form>';
    [form, input] = document.querySelectorAll('form, input');
  });

  function carriedBy(type, fire) {
    let transfer;
    form.addEventListener(type, (event) => (transfer = event.dataTransfer ?? event.clipboardData), { once: true });
    fire();
    return transfer;
  }

  it('makes a list for an input', async () => {
    const transfer = new DataTransfer();
    transfer.items.add(file);
    input.files = transfer.files;
    assert.deepEqual([input.files.length, input.files[0] === file], [1, true]);
    assert.equal(await new FormData(form).get('upload').text(), 'abc');
  });

  it('is the class of drops and pastes, whose data cannot be changed', () => {
    const dropped = carriedBy('drop', () => dropFiles(form, file));
    for (const transfer of [dropped, carriedBy('paste', () => pasteFiles(form, file))]) {
      assert.ok(transfer instanceof DataTransfer && transfer.constructor === DataTransfer);
      transfer.setData('text', 'a');
      transfer.items.clear();
      assert.equal(transfer.items.add(file), null);
      assert.throws(() => transfer.items.remove(0), { name: 'InvalidStateError' });
      assert.deepEqual([[...transfer.types], transfer.files.length], [['Files'], 1]);
    }
  });

  itInJsdom('keeps its files, items and types in step', async () => {
    const { files, items } = new DataTransfer();
    assert.equal(items.add(file).getAsFile(), file);
    const text = items.add('hello', 'Text/Plain');
    items.add(new File([], 'b.txt'));
    const kinds = Array.from(items, ({ kind, type }) => `${kind} ${type}`);
    assert.deepEqual(kinds, ['file text/plain', 'string text/plain', 'file ']);
    assert.deepEqual([items[1], text.getAsFile(), items[3]], [text, null, undefined]);
    assert.equal(await new Promise((resolve) => text.getAsString(resolve)), 'hello');
    items.remove(0);
    assert.deepEqual(Array.from(files, ({ name }) => name), ['b.txt']);
    assert.throws(() => items.add('again', 'text/plain'), { name: 'NotSupportedError' });
    assert.throws(() => items.add(new Blob()), { name: 'TypeError', message: /not a File/ });
    items.clear();
    assert.deepEqual([files.length, items.length], [0, 0]);
  });

  itInJsdom('holds text beside files', () => {
    const transfer = new DataTransfer();
    transfer.items.add(file);
    transfer.setData('text/plain', 'old');
    transfer.setData('URL', '# note\r\nhttp://a/\r\nhttp://b/');
    transfer.setData('Text', 'new');
    assert.deepEqual([...transfer.types], ['text/uri-list', 'text/plain', 'Files']);
    assert.deepEqual(['text', 'url', 'a/b'].map((type) => transfer.getData(type)), ['new', 'http://a/', '']);
    transfer.clearData('url');
    assert.deepEqual([...transfer.types], ['text/plain', 'Files']);
    transfer.clearData();
    assert.deepEqual([...transfer.types], ['Files']);
  });

  itInJsdom("leaves what a test gives to Testing Library as it is", async () => {
    const stackSettings = [Error.stackTraceLimit, Error.prepareStackTrace];
    for (const given of [{ files: [file] }, new DataTransfer()]) {
      assert.equal(carriedBy('drop', () => fireEvent.drop(form, { dataTransfer: given })), given);
      assert.equal(carriedBy('paste', () => fireEvent.paste(form, { clipboardData: given })), given);
    }
    const user = userEvent.setup({ delay: null });
    await user.click(form.lastChild);
    await user.paste('pasted');
    assert.equal(form.lastChild.value, 'pasted');
    assert.deepEqual([Error.stackTraceLimit, Error.prepareStackTrace], stackSettings);
  });

  it("can be replaced by a test's own", () => {
    const saved = Object.getOwnPropertyDescriptor(globalThis, 'DataTransfer');
    class Mock {}
    globalThis.DataTransfer = Mock;
    try {
      assert.equal(window.DataTransfer, Mock);
      assert.equal(carriedBy('drop', () => dropFiles(form, file)).files[0], file);
    } finally {
      Object.defineProperty(globalThis, 'DataTransfer', saved);
    }
  });
});
