import { bundle } from './bundle.js';
import { minifyScript } from './minify-script.js';
import { write } from './output.js';

/**
 * Builds one classic script. `finish` turns the bundle into the final code. With `globalName`, the entry's exports are
 * put on that global. Other options are `compile`'s.
 */
export async function buildScript({ file, entry, globalName, finish = minifyScript, ...options }) {
  // The wrapper gives old browsers a `globalThis`, and sets the global however the script is evaluated.
  const publish = globalName ? `globalThis.${globalName} = ${globalName};` : '';
  const { code, notices } = await bundle({
    entryPoints: [entry],
    format: 'iife',
    globalName,
    banner: { js: '(function (globalThis) {' },
    footer: { js: `${publish} })(typeof globalThis == "object" ? globalThis : self);` },
    target: 'es2015',
    minifySyntax: true,
    ...options,
  });
  write(file, notices + (await finish(code)));
}
