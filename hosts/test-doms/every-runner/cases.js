// What must hold after the setup line in every runner that docs/testing.md sets up. It imports nothing of Node's.
import * as api from 'file-api-polyfill';
import { selectFiles } from 'file-api-polyfill/testing';

function same(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got}.`);
}

const read = (Reader, blob) => new Promise((resolve, reject) => {
  const reader = Object.assign(new Reader(), { onload: () => resolve(reader.result), onerror: reject });
  reader.readAsText(blob);
});

const fileOf = ({ text = 'abc', name = 'a.txt', ...options } = {}) =>
  new File([text], name, { type: 'a/b', lastModified: 1, ...options });

/** `claims` are the rows of the page's table, and `libraries` has the assertions of those that the runner can load. */
export function declareCases(it, claims, libraries) {
  it("has the package's classes, on the window as on the global", () => {
    for (const name of ['Blob', 'File', 'FileList', 'FileReader']) {
      same([name, globalThis[name] === api[name], window[name] === api[name]], [name, true, true]);
    }
  });

  it("takes a File through the window's APIs and the global's", async () => {
    for (const scope of [window, globalThis]) {
      const form = new scope.FormData();
      form.append('file', new scope.Blob([fileOf()]), 'b.txt');
      same([form.get('file').name, await read(scope.FileReader, form.get('file'))], ['b.txt', 'abc']);
      same(await api.resolveObjectURL(scope.URL.createObjectURL(fileOf())).text(), 'abc');
    }
  });

  it('takes a chosen File through a form, a body and a clone', async () => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    selectFiles(input, fileOf());
    const copies = [structuredClone(input.files[0])];
    for (const form of [new FormData(), new window.FormData()]) {
      form.append('upload', input.files[0]);
      copies.push((await new Response(form).formData()).get('upload'));
    }
    for (const copy of copies) {
      same([copy instanceof File, copy.name, copy.type, await copy.text()], [true, 'a.txt', 'a/b', 'abc']);
    }
  });

  for (const [library, assertions] of Object.entries(libraries)) {
    it(`finds the assertions of ${library} as the page lists them`, () => {
      const { telling, blind, countsDate } = claims.find(({ names }) => names.includes(library));
      same([...telling, ...blind], Object.keys(assertions));
      for (const [name, assertion] of Object.entries(assertions)) {
        const check = (difference, isLike) => assertion({ files: [fileOf()] }, { files: [fileOf(difference)] }, isLike);
        check({}, true);
        check({ lastModified: 2 }, !countsDate);
        for (const other of [{ text: 'abd' }, { name: 'b.txt' }, { type: '' }]) check(other, blind.includes(name));
      }
    });
  }
}
