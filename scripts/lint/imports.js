// ESLint rules for the shape of src/. Published ones follow neither types nor each choice of an imports map.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const root = path.join(import.meta.dirname, '../..');
const { imports } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

const nameOf = (file) => path.relative(path.join(root, 'src'), file).replaceAll(path.sep, '/');

/** The files of src/ that a specifier can mean, in any build. */
function resolve(specifier, importer) {
  const choices = specifier.startsWith('#')
    ? Object.values(imports[specifier] ?? {}).map((target) => path.join(root, target))
    : [path.join(path.dirname(importer), specifier.replace(/\.js$/, '.ts'))].filter(() => specifier.startsWith('.'));
  return [...new Set(choices)].filter((file) => !nameOf(file).startsWith('..') && fs.existsSync(file));
}

function importsIn(text, importer) {
  const { importedFiles } = ts.preProcessFile(text, true, true);
  return importedFiles.flatMap(({ fileName, pos }) => resolve(fileName, importer).map((file) => ({ file, pos })));
}

const cache = new Map();

function importsOf(file) {
  const { mtimeMs } = fs.statSync(file);
  if (cache.get(file)?.mtimeMs !== mtimeMs) {
    cache.set(file, { mtimeMs, files: importsIn(fs.readFileSync(file, 'utf8'), file).map((it) => it.file) });
  }
  return cache.get(file).files;
}

/** A chain of imports that leads from `file` to `goal`. */
function chainTo(goal, file, seen = new Set()) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = chainTo(goal, next, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

/** A rule that reports each import for which `faultOf` gives a message. */
const rule = (faultOf) => ({
  meta: { schema: false },
  create: ({ filename, sourceCode, options, report }) => ({
    Program() {
      for (const { file, pos } of importsIn(sourceCode.text, filename)) {
        const message = faultOf(filename, file, ...options);
        if (message) report({ message, loc: sourceCode.getLocFromIndex(pos) });
      }
    },
  }),
});

export default {
  rules: {
    /** Takes the folders from top to bottom. The entries, which are in none, lie above them all. */
    'point-down': rule((importer, file, layers) => {
      const depthOf = (it) => layers.findIndex((layer) => layer.includes(path.posix.dirname(nameOf(it)).split('/')[0]));
      if (depthOf(importer) < 0 && nameOf(importer).includes('/')) return 'This folder is in no layer.';
      return depthOf(file) < depthOf(importer) && `${nameOf(file)} is in a higher layer.`;
    }),

    'no-circle': rule((importer, file) => {
      const chain = chainTo(importer, file);
      return chain && `These files import each other in a circle: ${chain.map(nameOf).join(', ')}.`;
    }),

    'no-single-adapter': rule((importer, file) => {
      const isOutside = !nameOf(importer).startsWith('adapters/');
      return isOutside && /^adapters\/.*\//.test(nameOf(file)) && `Reach ${nameOf(file)} through a list in adapters/.`;
    }),
  },
};
