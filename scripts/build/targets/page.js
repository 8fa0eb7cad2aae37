// dist/conformance.html: one file that holds the cases in ES5, and the three scripts that it tries.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { minify } from '@swc/core';
import { bundle } from '../bundle.js';
import { lower } from '../es5/lower.js';
import { licenceNotices } from '../licence-notices.js';
import { dist, root, write } from '../output.js';

const SCRIPTS = ['polyfill.lite.min.js', 'polyfill.min.js', 'polyfill.full.min.js'];

const readScript = (name) => fs.readFileSync(path.join(dist, name), 'utf8');

function describeScript(name) {
  const text = readScript(name);
  return { name, text, gzipped: gzipSync(text).length, canForce: !name.includes('lite') };
}

/** `others` resolves once the other targets have written the scripts. */
export async function build(others) {
  const entryPoints = ['src/conformance/page/main.ts'];
  const source = await bundle({ entryPoints, format: 'iife', target: 'es2015', inject: [] });
  const lowered = await lower(source.code);
  // The cases count a call's conversions, so no code is dropped. Old WebKit refuses some of the names that SWC picks.
  const options = { ecma: 5, module: false, compress: false, mangle: false, format: { ascii_only: true } };
  const { code } = await minify(lowered.code, options);
  await others;

  // Inside a string or a pattern, which is the only place for these, the escape means the same.
  const inline = (text) => text.replace(/<(?=\/?script|!--)/gi, '\\x3c');
  const tags = [
    `<script>${inline(readScript('detect.min.js'))}</script>`,
    `<script>var conformanceScripts = ${inline(JSON.stringify(SCRIPTS.map(describeScript)))};</script>`,
    `<script id="runner">${licenceNotices(root, lowered.inputs)}${inline(code)}</script>`,
  ];
  const page = fs.readFileSync(path.join(root, 'src/conformance/page/index.html'), 'utf8');
  write('conformance.html', page.replace('<!-- scripts -->', () => tags.join('\n')));
}
