// Runs in Jest, with a new project's settings.
/* global expect */
const { exports: subpaths, name } = require('file-api-polyfill/package.json');

const entries = Object.keys(subpaths).filter((subpath) => !/\.js(on)?$/.test(subpath));

const main = require('file-api-polyfill');

test.each(entries.map((subpath) => name + subpath.slice(1)))('%s loads, with no classes of its own', (entry) => {
  const { FileReader = main.FileReader } = require(entry);
  expect(FileReader).toBe(main.FileReader);
});

test('the setup line has installed the classes', () => {
  expect([Blob, File, FileReader]).toEqual([main.Blob, main.File, main.FileReader]);
});

test('a file from the disk is read, by a decoder that loads on first need', async () => {
  const file = await require('file-api-polyfill/node').openFile(__filename);
  expect(await main.readAsText(file, { encoding: 'shift_jis' })).toMatch(/^\/\/ Runs in Jest/);
});

test('a stream gives the bytes', async () => {
  const { value } = await new Blob(['ab']).stream().getReader().read();
  expect(Array.from(value)).toEqual([0x61, 0x62]);
});

if (typeof document === 'object') {
  test('a chosen file is read', async () => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    require('file-api-polyfill/testing').selectFiles(input, new File(['Zoë'], 'a.txt'));
    expect([input.files[0].name, await main.readAsText(input.files[0])]).toEqual(['a.txt', 'Zoë']);
  });
}
