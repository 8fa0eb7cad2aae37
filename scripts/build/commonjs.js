// Splits the source into CommonJS files. Each of our modules lands in one file only, so that a program has one set of
// classes however it loads them, and no entry loads what only others need.
//
// core.js exports a table with the exports of each module that another file needs. An entry's file loads that table.
// Every other file is a function that is given the table and adds to it. It must not `require` core.js itself: it may
// load late, when a test runner has emptied its cache of modules, and would get a second set of classes.
import fs from 'node:fs';
import path from 'node:path';
import { bundle, compile } from './bundle.js';
import { fromRoot, root, specifier, write } from './output.js';
import { resolveSource } from './resolve.js';

const isOurs = (file) => file.startsWith('src/');
const isLazy = ({ kind }) => kind === 'require-call';

/** The modules of ours that loading `file` loads. */
function reachedFrom(file, inputs, reached = new Set()) {
  if (!isOurs(file) || reached.has(file)) return reached;
  reached.add(file);
  for (const next of inputs[file].imports) if (!isLazy(next)) reachedFrom(next.path, inputs, reached);
  return reached;
}

/**
 * The output file of each module: the core if a file of `core` loads it, or else one for the modules that load it on
 * first need, or else one for the entries that load it.
 */
function findHomes(core, entries, inputs) {
  const modules = Object.keys(inputs).filter(isOurs);
  const lazyFiles = modules.flatMap((file) => inputs[file].imports.filter(isLazy).map((next) => next.path));
  const reach = (pairs) => pairs.map(([name, file]) => [name, reachedFrom(file, inputs)]);
  const inCore = core.reduce((reached, file) => reachedFrom(file, inputs, reached), new Set());
  const byEntry = reach(Object.entries(entries));
  const byLazy = reach([...new Set(lazyFiles)].map((file) => [path.basename(file, '.ts'), file]));

  return new Map(modules.map((file) => {
    const usersAmong = (all) => all.filter(([, reached]) => reached.has(file)).map(([name]) => name);
    const [users, lazyUsers] = [usersAmong(byEntry), usersAmong(byLazy)];
    if (inCore.has(file)) return [file, 'core'];
    if (lazyUsers.length > 0) return [file, `lazy/${lazyUsers.join('+')}`];
    return [file, users.length === 1 ? users[0] : `shared/${users.join('+')}`];
  }));
}

/** The table: each module that another output file needs, with those of its exports that may be used there. */
function findTable(entries, inputs, homes, exportsOf) {
  const table = new Map();
  const add = (file, userHome, isUsed) => {
    if (!homes.has(file) || homes.get(file) === userHome) return;
    table.set(file, exportsOf(file).filter((name) => isUsed(name) || table.get(file)?.includes(name)));
  };
  for (const [name, file] of Object.entries(entries)) add(file, name, () => true);
  for (const [user, home] of homes) {
    const words = new Set(fs.readFileSync(path.join(root, user), 'utf8').match(/[\w$]+/g));
    for (const next of inputs[user].imports) add(next.path, home, (name) => isLazy(next) || words.has(name));
  }
  return table;
}

/**
 * Builds `entries`, an object from names to source files, in dist/`folder`, and gives the names that each exports.
 * `core` lists the source files that every entry loads. Other options are `compile`'s.
 */
export async function buildCommonJS({ folder, core, entries, plugins = [], ...options }) {
  const survey = async (more) =>
    (await compile({ ...options, plugins, outdir: 'src', outbase: 'src', logLevel: 'error', ...more })).metafile;
  const { inputs } = await survey({ entryPoints: Object.values(entries), format: 'cjs' });
  const homes = findHomes(core, entries, inputs);
  const { outputs } = await survey({ entryPoints: [...homes.keys()], format: 'esm', bundle: false });
  const exportsOf = (file) => outputs[file.replace(/\.ts$/, '.js')].exports;
  const table = findTable(entries, inputs, homes, exportsOf);

  /** The expression by which the file `name` gets the exports of a module that is elsewhere. */
  function lookUp(name, file) {
    const load = `require('${specifier(name, homes.get(file))}.js')(core)`;
    return homes.get(file) === 'core' ? `core['${file}']` : `core['${file}'] || ${load}['${file}']`;
  }

  const packages = new Set();
  const fromOtherFiles = (name) => ({
    name: 'from-other-files',
    setup(build) {
      build.onResolve({ filter: /./ }, (args) => {
        if (/^(import|require)$/.test(args.namespace)) return { path: args.path, external: true };
        const source = resolveSource(args, options.conditions);
        const file = source && fromRoot(source);
        if (homes.has(file) && homes.get(file) !== name) {
          return { path: file, namespace: isLazy(args) ? 'require' : 'import' };
        }
        if (source || !isLazy(args) || !isOurs(fromRoot(args.importer))) return undefined;
        packages.add(args.path);
        return { path: `${specifier(name, `lazy/${args.path}`)}.js`, external: true };
      });
      build.onLoad({ filter: /./, namespace: 'import' }, ({ path: file }) => ({
        contents: `export const { ${table.get(file)} } = ${lookUp(name, file)};`,
      }));
      build.onLoad({ filter: /./, namespace: 'require' }, ({ path: file }) => ({
        contents: `module.exports = ${lookUp(name, file)};`,
      }));
    },
  });

  async function emit(name, input, before = '', after = '') {
    const all = [fromOtherFiles(name), ...plugins];
    const { code, notices } = await bundle({ ...options, ...input, format: 'cjs', plugins: all });
    write(`${folder}/${name}.js`, `${notices}"use strict";\n${before}\n${code}${after}`);
  }
  // Only the streams library needs what is injected, which beside a `require` would cost a call in every module.
  const program = (...lines) => ({ stdin: { contents: lines.join('\n'), resolveDir: path.join(root, 'src') }, inject: [] });
  const importOf = (file, names) => `import { ${names} } from './${file.slice('src/'.length)}';`;

  function emitEntry([name, file]) {
    const input = program(importOf(file, exportsOf(file)), `module.exports = { ${exportsOf(file)} };`);
    return emit(name, input, `const core = require('${specifier(name, 'core')}.js');`);
  }

  function emitPart(name) {
    const files = [...table.keys()].filter((file) => homes.get(file) === name).sort();
    const each = (file, index, form) => table.get(file).map((key) => `${key}${form} _${index}${key}`);
    const input = program(...files.map((file, index) =>
      `${importOf(file, each(file, index, ' as'))} core['${file}'] = { ${each(file, index, ':')} };`));
    if (name === 'core') return emit(name, input, 'const core = exports;');
    // The parentheses make V8 compile it at once, and not scan it first.
    return emit(name, input, 'module.exports = (function (core) {', 'return core;\n});\n');
  }

  function emitPackage(name) {
    if (name !== 'web-streams-polyfill') return emit(`lazy/${name}`, { entryPoints: [name] });
    const { stdin } = program(`import { ReadableStream } from '${name}';`, 'module.exports = { ReadableStream };');
    return emit(`lazy/${name}`, { stdin });
  }

  const parts = new Set([...table.keys()].map((file) => homes.get(file)));
  await Promise.all([...Object.entries(entries).map(emitEntry), ...[...parts].map(emitPart)]);
  await Promise.all([...packages].map(emitPackage));
  write(`${folder}/package.json`, '{ "type": "commonjs" }\n');
  return Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, exportsOf(file)]));
}
