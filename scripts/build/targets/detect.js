// The `detect` entry: one ES5 function, as a module of each kind and as a script.
import { minify, transform } from '@swc/core';
import { bundle } from '../bundle.js';
import { write } from '../output.js';

export async function build() {
  const source = await bundle({ entryPoints: ['src/detect.ts'], format: 'esm' });
  const body = source.code.replace(/export \{\s*missingFeatures\s*\};\s*$/, 'return missingFeatures;');
  const env = { targets: { ie: '9' }, loose: true, exclude: ['transform-typeof-symbol', 'transform-function-name'] };
  const lowered = await transform(`var missingFeatures = function () { "use strict"; ${body} }();`, {
    swcrc: false,
    isModule: false,
    env,
  });
  const finish = async (code) => (await minify(code, { ecma: 5, module: false, format: { ascii_only: true } })).code;

  const declaration = source.notices + (await finish(lowered.code));
  write('detect.mjs', `${declaration}\nexport { missingFeatures };\n`);
  write('detect.cjs', `module.exports = require('./cjs/detect.js');\n`);
  write('cjs/detect.js', `${declaration}\nexports.missingFeatures = missingFeatures;\n`);
  const script = `var FileAPIDetect = function () { ${lowered.code} return { missingFeatures: missingFeatures }; }();`;
  write('detect.min.js', source.notices + (await finish(script)));
}
