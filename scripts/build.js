// Builds dist/: CommonJS with ES module wrappers, ES modules for browser bundlers, the script tags, and types.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import * as esbuild from 'esbuild';
import {
  builtinsWithoutRequire,
  lazyLibraries,
  liteCodecs,
  readableStreamOnly,
  sliceArguments,
  withoutNode,
} from './build-plugins.js';
import { licenceNotices } from './licence-notices.js';
import { minifyScript } from './minify-script.js';

const require = createRequire(import.meta.url);
const root = path.join(import.meta.dirname, '..');
const src = path.join(root, 'src');
const dist = path.join(root, 'dist');

const entries = ['ponyfill', 'polyfill', 'node', 'testing', 'testing-setup', 'legacy'];
const written = new Set();

function write(name, text) {
  const file = path.join(dist, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  written.add(file);
}

async function bundle({ finish = (code) => code, plugins = [], ...options }) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2022',
    legalComments: 'none',
    inject: ['scripts/old-engines.js'],
    // The streams library would keep a fake clock's queueMicrotask for good. Without one it uses promise jobs.
    define: { 'Object.hasOwn': 'hasOwn', queueMicrotask: 'undefined' },
    plugins: [...plugins, sliceArguments],
    ...options,
  });
  for (const { path: file, text } of outputFiles.filter((output) => !output.path.endsWith('.map'))) {
    const { inputs } = metafile.outputs[path.relative(root, file).replaceAll(path.sep, '/')];
    const notices = licenceNotices(root, Object.keys(inputs));
    write(path.relative(dist, file), notices + (await finish(text)));
    const map = outputFiles.find((other) => other.path === `${file}.map`);
    // Each semicolon steps over one line of the notices.
    const skip = ';'.repeat(notices.split('\n').length - 1);
    if (map) write(path.relative(dist, map.path), map.text.replace('"mappings": "', `$&${skip}`));
  }
}

// Every entry takes the shared layers from core.cjs, so a program has one set of classes however it loads them.
async function buildCommonJS() {
  const shared = new Set(['ponyfill.js']);
  const sharedLayers = {
    name: 'shared-layers',
    setup(build) {
      build.onResolve({ filter: /^\.\.?\/(install|file-api|bytes|webidl|platform)\// }, (args) => ({
        path: args.path.replace(/^\.+\//, ''),
        namespace: 'core',
      }));
      build.onLoad({ filter: /./, namespace: 'core' }, (args) => {
        shared.add(args.path);
        return { contents: `module.exports = require('./core.cjs')[${JSON.stringify(args.path)}];` };
      });
    },
  };
  const options = { format: 'cjs', outdir: dist, outExtension: { '.js': '.cjs' }, banner: { js: '"use strict";' } };

  await bundle({
    ...options,
    entryPoints: entries.filter((name) => name !== 'ponyfill').map((name) => `src/${name}.ts`),
    external: ['./core.cjs'],
    // They hold no dependency that needs the stand-ins for old engines.
    inject: [],
    define: {},
    plugins: [sharedLayers, builtinsWithoutRequire],
    // Without esbuild's __esModule mark, every tool takes the wrappers' default import to mean these exports.
    footer: { js: 'module.exports = { ...module.exports };' },
  });
  // Node scans what an ES module imports, and follows a direct re-export, so the main entry is tiny and indirect.
  const main = "const core = require('./core.cjs');\n\nmodule.exports = { ...core['ponyfill.js'] };\n";
  write('ponyfill.cjs', licenceNotices(root, []) + main);
  const contents = [...shared].sort().map((file) => `export * as ${JSON.stringify(file)} from './${file}';`);
  await bundle({
    ...options,
    stdin: { contents: contents.join('\n'), resolveDir: src },
    outdir: undefined,
    outfile: path.join(dist, 'core.cjs'),
    external: ['whatwg-mimetype'],
    // Parsing this file is most of what importing the package costs.
    minify: true,
    lineLimit: 120,
    sourcemap: true,
    plugins: [lazyLibraries],
  });
  await bundle({
    ...options,
    entryPoints: { codecs: 'src/platform/codec-library.ts', streams: 'web-streams-polyfill' },
  });
}

async function buildWrappers() {
  for (const name of entries) {
    const { metafile } = await esbuild.build({
      entryPoints: [`${src}/${name}.ts`],
      format: 'esm',
      metafile: true,
      write: false,
    });
    const names = Object.values(metafile.outputs)[0].exports;
    const wrapper = `import entry from './${name}.cjs';\n\nexport const { ${names.join(', ')} } = entry;\n`;
    write(`${name}.mjs`, names.length > 0 ? wrapper : `import './${name}.cjs';\n`);
    for (const extension of ['cts', 'mts']) write(`${name}.d.${extension}`, `export * from './types/${name}.js';\n`);
  }
}

async function buildForBrowsers() {
  // The package's index would bring its serializer and sniffer too.
  const alias = { 'whatwg-mimetype': './scripts/mime-type-only.cjs' };
  await bundle({
    entryPoints: entries.filter((name) => name !== 'node').map((name) => `src/${name}.ts`),
    format: 'esm',
    splitting: true,
    outdir: path.join(dist, 'browser'),
    plugins: [liteCodecs, readableStreamOnly],
    alias,
  });
  for (const isFull of [false, true]) {
    await bundle({
      entryPoints: ['src/script-tag.ts'],
      format: 'iife',
      globalName: 'FileAPIPolyfill',
      // The wrapper gives old browsers a `globalThis`, and sets the global however the script is evaluated.
      banner: { js: '(function (globalThis) {' },
      footer: {
        js: 'globalThis.FileAPIPolyfill = FileAPIPolyfill; })(typeof globalThis == "object" ? globalThis : self);',
      },
      target: 'es2015',
      finish: minifyScript,
      outfile: path.join(dist, isFull ? 'polyfill.full.min.js' : 'polyfill.min.js'),
      minifySyntax: true,
      plugins: isFull ? [readableStreamOnly] : [withoutNode, liteCodecs, readableStreamOnly],
      alias,
    });
  }
}

function buildTypes() {
  const flags = ['--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--listEmittedFiles'];
  const args = [require.resolve('typescript/bin/tsc'), ...flags, '--outDir', path.join(dist, 'types')];
  const listing = execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  for (const [, file] of listing.matchAll(/^TSFILE: (.*?)\r?$/gm)) written.add(path.resolve(file));
  write('types/package.json', '{ "type": "commonjs" }\n');
}

await Promise.all([buildCommonJS(), buildWrappers(), buildForBrowsers()]);
buildTypes();

for (const entry of fs.readdirSync(dist, { recursive: true, withFileTypes: true })) {
  const file = path.join(entry.parentPath, entry.name);
  if (entry.isFile() && !written.has(file)) fs.rmSync(file);
}
