import path from 'node:path';
import { bundle, compile } from './bundle.js';
import { root, specifier, write } from './output.js';
import { resolveSource } from './resolve.js';

const isOurs = (file) => file.startsWith('src/');
const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');

/** For each of our modules, the roots that import it, at any depth. A root is an entry or what a `require` loads. */
function findUsers(inputs, roots) {
  const users = new Map();
  const visit = (file, name) => {
    if (!isOurs(file) || users.get(file)?.includes(name)) return;
    users.set(file, [...(users.get(file) ?? []), name]);
    for (const { path: next, kind } of inputs[file].imports) if (kind !== 'require-call') visit(next, name);
  };
  for (const [name, file] of roots) visit(file, name);
  return users;
}

/** What our modules load with `require`, which is on first need, by the name of the file that will hold it. */
function findLazyRoots(inputs) {
  return Object.keys(inputs)
    .filter(isOurs)
    .flatMap((file) => inputs[file].imports.filter(({ kind, external }) => kind === 'require-call' && !external))
    .map(({ path: file, original }) => [`lazy/${isOurs(file) ? path.basename(file, '.ts') : original}`, file]);
}

/**
 * Builds `entries`, of which the first is the main one, as CommonJS files in dist/`folder`. Each of our modules lands
 * in one file only, so a program has one set of classes however it loads them: in core.js if the main entry needs it,
 * or else in a file for just those that do. `finish` may rewrite each file's code. Other options are `compile`'s.
 */
export async function buildCommonJS({ folder, entries, finish = (code) => code, plugins = [], ...options }) {
  const entryRoots = entries.map((name) => [name, `src/${name}.ts`]);
  const entryPoints = entryRoots.map(([, file]) => file);
  const { inputs } = (await compile({ ...options, plugins, entryPoints, format: 'cjs', outdir: folder })).metafile;
  const roots = new Map([...entryRoots, ...findLazyRoots(inputs)]);
  const users = findUsers(inputs, roots);

  const homeOf = (file) => {
    const names = users.get(file);
    if (names.includes(entries[0])) return 'core';
    return names.length === 1 ? names[0] : `shared/${names.map((name) => path.basename(name)).join('+')}`;
  };

  /** The modules that each shared file must hand out. */
  const lent = new Map();
  const lend = (file) => lent.set(homeOf(file), (lent.get(homeOf(file)) ?? new Set()).add(file));
  const borrow = (name, file) => `require('${specifier(name, homeOf(file))}.js')[${JSON.stringify(file)}]`;
  for (const file of users.keys()) {
    for (const { path: next, kind } of inputs[file].imports) {
      if (kind !== 'require-call' && isOurs(next) && homeOf(next) !== homeOf(file)) lend(next);
    }
  }

  const otherFiles = (name) => ({
    name: 'other-files',
    setup(build) {
      build.onResolve({ filter: /./, namespace: 'borrowed' }, (args) => ({ path: args.path, external: true }));
      build.onResolve({ filter: /./ }, (args) => {
        const source = resolveSource(args, options.conditions ?? []);
        const file = source && fromRoot(source);
        if (args.kind === 'require-call' && isOurs(fromRoot(args.importer))) {
          const lazy = `lazy/${file ? path.basename(file, '.ts') : args.path}`;
          return roots.has(lazy) ? { path: `${specifier(name, lazy)}.js`, external: true } : undefined;
        }
        return users.has(file) && homeOf(file) !== name ? { path: file, namespace: 'borrowed' } : undefined;
      });
      build.onLoad({ filter: /./, namespace: 'borrowed' }, (args) => ({
        contents: `module.exports = ${borrow(name, args.path)};`,
      }));
    },
  });

  const emit = async (name, input) => {
    const { code, notices } = await bundle({
      ...options,
      ...input,
      format: 'cjs',
      banner: { js: '"use strict";' },
      plugins: [otherFiles(name), ...plugins],
    });
    write(`${folder}/${name}.js`, notices + (await finish(code)));
  };

  // Without esbuild's __esModule mark, every tool takes a default import to mean these exports.
  const footer = { js: 'module.exports = { ...module.exports };' };
  const jobs = [];
  for (const [name, file] of roots) {
    if (!isOurs(file) || homeOf(file) === name) {
      jobs.push(emit(name, { entryPoints: [file], footer }));
    } else {
      // Node scans what an ES module imports, and follows a direct re-export, so this one is tiny and indirect.
      lend(file);
      write(`${folder}/${name}.js`, `const entry = ${borrow(name, file)};\n\nmodule.exports = { ...entry };\n`);
    }
  }
  for (const [name, files] of lent) {
    const lines = [...files].sort().map((file) => `export * as "${file}" from './${file.slice('src/'.length)}';`);
    jobs.push(emit(name, { stdin: { contents: lines.join('\n'), resolveDir: path.join(root, 'src') } }));
  }
  await Promise.all(jobs);
  write(`${folder}/package.json`, '{ "type": "commonjs" }\n');
}
