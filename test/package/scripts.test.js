// What the docs promise of each script tag: the edition of its syntax, and of the built-ins that it needs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import vm from 'node:vm';
import { parse } from 'acorn';
import { deletingNewerBuiltIns, findNewerBuiltIns } from './support/newer-built-ins.js';
import { installed } from './support/packed.js';

const promises = {
  'polyfill.lite.min.js': { syntax: 2017, library: 2017 },
  'polyfill.min.js': { syntax: 2015, library: 2017 },
  'polyfill.full.min.js': { syntax: 5, library: 5 },
};

/** Each is used only once the script has found that the host has it. */
const optional = ['.deref', '.toBase64', '.toWellFormed', '.transfer', 'WeakRef'];

const read = (name) => fs.readFileSync(installed(`dist/${name}`), 'utf8');

/** In ES5, on the globals that the script installs. */
const job = `
  var file = new File(['Zo\\u00eb \\ud83d', new Uint8Array([33]), new Blob(['?'])], 'a.txt', { type: 'text/plain' });
  var reader = new FileReader();
  reader.onloadend = function () {
    file.stream().getReader().read().then(function (step) {
      return file.text().then(function (text) {
        return [reader.result, step.value.length, text, new FileReaderSync().readAsText(file.slice(0, 4), 'koi8-r')];
      });
    }).then(JSON.stringify).then(resolve, reject);
  };
  reader.readAsDataURL(FileAPIPolyfill.createFileList([file]).item(0));
`;

describe('the scripts', () => {
  for (const [name, { syntax, library }] of Object.entries(promises)) {
    it(`${name} parses as ES${syntax}`, () => {
      parse(read(name), { ecmaVersion: syntax });
    });

    // The ES5 script names newer built-ins throughout, as it brings its own.
    if (library > 5) {
      it(`${name} calls no built-in newer than ES${library}`, () => {
        const found = findNewerBuiltIns(read(name), { syntax, library });
        assert.deepEqual(found.filter((builtIn) => !optional.includes(builtIn)), []);
      });
    }

    // The lite script needs a browser around it.
    if (!name.includes('lite')) {
      it(`${name} reads a File in a realm with no built-in newer than ES${library}`, async () => {
        const result = await new Promise((resolve, reject) => {
          const realm = vm.createContext({ resolve, reject, setTimeout });
          vm.runInContext(`this.self = this; ${deletingNewerBuiltIns(library)}`, realm);
          assert.equal(vm.runInContext('typeof [].flatMap + typeof WeakRef', realm), 'undefinedundefined');
          vm.runInContext(read(name), realm);
          vm.runInContext(job, realm);
        });
        assert.deepEqual(JSON.parse(result), ['data:text/plain;base64,Wm/DqyDvv70hPw==', 10, 'Zoë \ufffd!?', 'Zoц╚']);
      });
    }
  }

  it('detect.min.js is ES5, in its syntax and its built-ins, and so is the detect entry', () => {
    for (const name of ['detect.min.js', 'cjs/detect.js']) {
      assert.deepEqual(findNewerBuiltIns(read(name), { syntax: 5, library: 5 }), [], name);
    }
    const realm = vm.createContext({});
    vm.runInContext(`this.self = this; ${deletingNewerBuiltIns(5)}; ${read('detect.min.js')}`, realm);
    assert.match(vm.runInContext('String(FileAPIDetect.missingFeatures())', realm), /^Blob,File,FileList,FileReader,/);
  });

  it('the check finds newer globals, methods, patterns and syntax', () => {
    const levels = promises['polyfill.min.js'];
    const code = 'a.flatMap(Object.hasOwn(b), Object.entries(c), c.includes(d), new AggregateError(RegExp("(?<=a)")))';
    assert.deepEqual(findNewerBuiltIns(code, levels), ['.flatMap', '/(?<=a)/', 'AggregateError', 'Object.hasOwn']);
    assert.throws(() => findNewerBuiltIns('2 ** 2', levels), SyntaxError);
  });
});
