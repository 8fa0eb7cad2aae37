// The ES5 script that needs nothing else on the page. In ../es5/, lower-syntax.js lowers the bundle's syntax,
// route-built-ins.js sends each use of a newer built-in through a stand-in, and lower.js adds the stand-ins that were
// used: core-js-pure's, and runtime/ for what that lacks or old WebKit gets wrong. A method is routed where it is
// called by name, as in `list.includes(item)`, and not where it is taken off its prototype.
import { minify } from '@swc/core';
import { bundle } from '../bundle.js';
import { lower } from '../es5/lower.js';
import { licenceNotices } from '../licence-notices.js';
import { root, write } from '../output.js';

/** The script before it is lowered. */
function bundleSource() {
  return bundle({
    entryPoints: ['src/script-tag.ts'],
    conditions: ['es5', 'full'],
    format: 'iife',
    globalName: 'FileAPIPolyfill',
    footer: { js: 'globalThis.FileAPIPolyfill = FileAPIPolyfill;' },
    target: 'es2015',
  });
}

export async function build() {
  const source = await bundleSource();
  const lowered = await lower(source.code, { hasInstance: true });
  const { code } = await minify(lowered.code, {
    ecma: 5,
    module: false,
    // An ES5 engine cannot change a function's `name` or `length` afterwards.
    compress: { keep_fnames: true, keep_fargs: true },
    mangle: { keep_fnames: true },
    format: { ascii_only: true, comments: false },
  });
  write('polyfill.full.min.js', licenceNotices(root, [...source.inputs, ...lowered.inputs]) + code);
}
