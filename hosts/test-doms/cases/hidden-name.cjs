// What a test does with files, where the package cannot find one private name. Each step is right, or says why not.
const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const { dropFiles, selectFiles } = require('file-api-polyfill/testing');
const { read } = require('./helpers.cjs');

const ours = (text) => new File([text], 'a.txt', { lastModified: 1 });
const doms = (text) => api.toNative(ours(text));
const newInput = () => Object.assign(document.createElement('input'), { type: 'file' });

async function assertIsTheFile(file) {
  assert.deepEqual([file.name, await read(FileReader, file, 'Text')], ['a.txt', 'abc']);
}

async function assertDrops(drop) {
  const input = newInput();
  let file;
  input.addEventListener('drop', ({ dataTransfer }) => ([file] = dataTransfer.files));
  drop(input, ours('abc'));
  await assertIsTheFile(file);
}

const stepsWith = (expect) => ({
  'reading': () => Promise.all([ours, doms].map((make) => assertIsTheFile(make('abc')))),
  'a form'() {
    const form = new FormData();
    form.append('upload', ours('abc'));
    return assertIsTheFile(form.get('upload'));
  },
  async 'a reader behind a Proxy'() {
    assert.equal(new Proxy(new FileReader(), {}).readyState, 0);
  },
  'selectFiles'() {
    const input = newInput();
    selectFiles(input, ours('abc'));
    return assertIsTheFile(input.files[0]);
  },
  'dropFiles': () => assertDrops(dropFiles),
  'fireEvent.drop': () => assertDrops((input, file) => {
    require('@testing-library/dom').fireEvent.drop(input, { dataTransfer: { files: [file] } });
  }),
  'comparing our Files'() {
    expect(ours('abc')).toEqual(ours('abc'));
    expect(ours('abc')).not.toEqual(ours('abd'));
  },
  "comparing the DOM's Files"() {
    expect(doms('abc')).toEqual(doms('abc'));
    expect(doms('abc')).not.toEqual(doms('abd'));
  },
});

/** `errors` has a pattern for each step that must fail. */
module.exports = function declareSteps({ it, expect }, errors) {
  for (const [name, step] of Object.entries(stepsWith(expect))) {
    it(name, () => (name in errors ? assert.rejects(async () => step(), new RegExp(errors[name])) : step()));
  }
};
