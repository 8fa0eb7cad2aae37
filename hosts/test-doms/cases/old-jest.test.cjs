/* global expect, jest */
// Jest 24 ignores `exports`, cannot load a `node:` name, has no custom equality, and comes with jsdom 11.
const { controlledFile, createFolder, dropFiles, pasteFiles, selectFiles } = require('file-api-polyfill/testing');
const api = require('file-api-polyfill');

const file = (text, name = 'a.txt', lastModified = 1) => new File([text], name, { type: 'a/b', lastModified });

describe('After the setup line in an old Jest', () => {
  it("the classes are the package's", async () => {
    expect([File, FileReader]).toEqual([api.File, api.FileReader]);
    expect(await file('abc').slice(1).text()).toBe('bc');
  });

  it('an assertion tells Files apart, and shows them', () => {
    const upload = jest.fn();
    upload({ files: [file('abc')] });
    expect(upload).toHaveBeenCalledWith({ files: [file('abc', 'a.txt', 2)] });
    expect(upload).not.toHaveBeenCalledWith({ files: [file('abd')] });
    expect(() => expect(file('abc')).toEqual(file('abc', 'other.txt'))).toThrow(/other\.txt/);
  });

  it('structuredClone copies a File', async () => {
    expect(await structuredClone({ file: file('abc') }).file.text()).toBe('abc');
  });
});

const hasDOM = typeof document === 'object';

(hasDOM ? describe : describe.skip)(`The kit in an old Jest${hasDOM ? '' : ' (needs jsdom)'}`, () => {
  let form, input;

  beforeEach(() => {
    document.body.innerHTML = '<form><input type="file" name="upload" webkitdirectory></form>';
    [form, input] = document.querySelectorAll('form, input');
  });

  it('chooses a controlled file', async () => {
    const held = controlledFile(['abc'], 'a.txt');
    selectFiles(input, held);
    expect(new FormData(form).get('upload').name).toBe('a.txt');
    const reader = new FileReader();
    reader.readAsText(input.files[0]);
    await held.deliver(1);
    expect(reader.result).toBe(null);
    await held.finish();
    expect(reader.result).toBe('abc');
  });

  it('chooses a folder', () => {
    selectFiles(input, createFolder('a', { 'b/c.txt': file('abc') }));
    expect(input.files[0].webkitRelativePath).toBe('a/b/c.txt');
  });

  it('drops, pastes and makes a DataTransfer', () => {
    const seen = [];
    form.addEventListener('drop', (event) => seen.push(...event.dataTransfer.files));
    form.addEventListener('paste', (event) => seen.push(...event.clipboardData.files));
    dropFiles(form, file('dropped'));
    pasteFiles(form, file('pasted'));
    const transfer = new DataTransfer();
    transfer.items.add(file('assigned'));
    input.files = transfer.files;
    expect([...seen, ...input.files]).toEqual([file('dropped'), file('pasted'), file('assigned')]);
  });
});
