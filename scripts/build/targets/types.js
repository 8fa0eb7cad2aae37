// Type declarations: one tree, which each entry's .d.cts and .d.mts re-export.
import path from 'node:path';
import ts from 'typescript';
import { entries } from '../entries.js';
import { dist, root, write } from '../output.js';

export function build() {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(fileNames, { ...options, ...emitting, outDir: path.join(dist, 'types') });
  program.emit(undefined, write);

  write('types/package.json', '{ "type": "commonjs" }\n');
  for (const name of entries) {
    for (const extension of ['cts', 'mts']) write(`${name}.d.${extension}`, `export * from './types/${name}.js';\n`);
  }
}
