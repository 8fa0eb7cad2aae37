import path from 'node:path';
import { minify } from '@swc/core';
import { bundle, compile } from './bundle.js';
import { root, write } from './output.js';
import { queueMicrotask } from './queue-microtask.js';

/** A program that puts the exports of `entry` on a global, as a plain object, which needs no module helpers. */
async function publishing(entry, globalName, options) {
  const { metafile } = await compile({ ...options, entryPoints: [entry], format: 'esm' });
  const names = Object.values(metafile.outputs)[0].exports.join(', ');
  return `import { ${names} } from './${path.basename(entry)}'; globalThis.${globalName} = { ${names} };`;
}

/**
 * Builds one classic script. With `globalName`, the entry's exports are put on that global. Other options are
 * `compile`'s.
 */
export async function buildScript({ file, entry, globalName, ...options }) {
  const input = globalName
    ? { stdin: { contents: await publishing(entry, globalName, options), resolveDir: path.join(root, 'src') } }
    : { entryPoints: [entry] };
  const { code, notices } = await bundle({
    ...input,
    format: 'esm',
    // The wrapper keeps the script's names to itself, and gives old browsers a `globalThis`.
    banner: { js: `(function (globalThis) { "use strict"; ${queueMicrotask}` },
    footer: { js: '})(typeof globalThis == "object" ? globalThis : self);' },
    // In the banner, that function is spared the wrapper and the calls that an injected module gets.
    inject: [],
    target: 'es2015',
    ...options,
  });
  const minified = await minify(code, {
    ecma: 2015,
    module: false,
    // An unused argument still counts in a function's `length`.
    compress: { passes: 4, keep_fargs: true },
    mangle: true,
    format: { ascii_only: true, comments: false },
  });
  write(file, notices + minified.code);
}
