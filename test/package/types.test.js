import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { node, npm, projectFromTarball, root } from './support/packed.js';

const compilers = path.join(import.meta.dirname, 'compilers');

const setUps = {
  'the DOM library': { lib: ['dom', 'dom.iterable'], types: [], own: ['with-dom'] },
  '@types/node': { lib: [], types: ['node'], own: ['with-node'] },
  'the DOM library and @types/node': { lib: ['dom', 'dom.iterable'], types: ['node'], own: ['with-dom', 'with-node'] },
  'the worker library': { lib: ['webworker', 'webworker.iterable'], types: [], own: [] },
};

/** Compiles each fixture both as an ES module and as CommonJS, and gives what tsc printed. */
function compile(compiler, fixtures, { lib, types }, options = { module: 'nodenext' }) {
  const folder = fs.mkdtempSync(path.join(projectFromTarball(), 'types-'));
  for (const type of ['module', 'commonjs']) {
    fs.cpSync(path.join(import.meta.dirname, 'types'), path.join(folder, type), { recursive: true });
    fs.writeFileSync(path.join(folder, type, 'package.json'), JSON.stringify({ type }));
  }
  const compilerOptions = {
    ...options,
    target: 'es2022',
    lib: ['es2022', ...lib],
    types,
    typeRoots: [path.join(root, 'node_modules/@types')],
    strict: true,
    skipLibCheck: false,
    noEmit: true,
  };
  const files = fixtures.flatMap((name) => [`module/${name}.ts`, `commonjs/${name}.ts`]);
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  return node(folder, path.join(compilers, 'node_modules', compiler, 'bin/tsc'));
}

describe('the types, with skipLibCheck off,', () => {
  before(() => npm(compilers, 'ci', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'));

  it('are checked on the oldest version that the docs promise', () => {
    const docs = fs.readFileSync(path.join(root, 'docs/api.md'), 'utf8');
    const version = node(compilers, 'node_modules/oldest/bin/tsc', '--version');
    assert.equal(/\d+\.\d+/.exec(version)[0], /TypeScript\s(\d+\.\d+)/.exec(docs)?.[1]);
  });

  for (const compiler of ['oldest', 'newest']) {
    describe(`on the ${compiler} TypeScript,`, () => {
      for (const [name, setUp] of Object.entries(setUps)) {
        const fixtures = ['ponyfill', 'optional-entries', ...setUp.own];

        it(`compile with ${name}`, () => {
          assert.equal(compile(compiler, [...fixtures, 'without-globals'], setUp), '');
        });

        // Compiled apart, because global declarations could hide a gap in the other entries' types.
        it(`compile with ${name}, once /polyfill has declared the globals`, () => {
          assert.equal(compile(compiler, [...fixtures, 'globals'], setUp), '');
        });
      }

      it("compile under a browser bundler's conditions", () => {
        const options = { module: 'preserve', moduleResolution: 'bundler', customConditions: ['browser', 'module'] };
        const fixtures = ['ponyfill', 'optional-entries', 'with-dom', 'globals'];
        assert.equal(compile(compiler, fixtures, setUps['the DOM library'], options), '');
      });
    });
  }
});
