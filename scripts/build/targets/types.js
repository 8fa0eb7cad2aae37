// Type declarations: one tree, which each entry's .d.cts and .d.mts re-export.
import path from 'node:path';
import ts from 'typescript';
import { subpaths } from '../entries.js';
import { dist, root, specifier, write } from '../output.js';
import { resolveSource } from '../resolve.js';

const src = path.join(root, 'src');
const types = path.join(dist, 'types');
const within = (folder, file) => path.relative(folder, file).replaceAll(path.sep, '/');

/** The map points into src/, which is not published. */
function withoutImportsMap(file, text) {
  return text.replace(/(?<=(?:from |import\()['"])#[^'"]+/g, (name) => {
    const target = resolveSource({ path: name, resolveDir: src }, []);
    return specifier(within(types, file), within(src, target).replace(/\.ts$/, '.js'));
  });
}

/** With this mark a class's type would fit no other, though our FileReader has just the members of the DOM's. */
const withoutPrivateMark = (text) => text.replace(/^ *#private;\r?\n/gm, '');

export function build() {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(fileNames, { ...options, ...emitting, outDir: types });
  program.emit(undefined, (file, text) => write(file, withoutPrivateMark(withoutImportsMap(file, text))));

  write('types/package.json', '{ "type": "commonjs" }\n');
  for (const name of Object.values(subpaths)) {
    for (const extension of ['cts', 'mts']) write(`${name}.d.${extension}`, `export * from './types/${name}.js';\n`);
  }
}
