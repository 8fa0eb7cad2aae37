import fs from 'node:fs';
import path from 'node:path';
import babel from '@babel/core';
import { bundle, inHosts, readDist, temporaryFolder } from '../support/files.js';
import { itPasses } from '../support/report.js';
import { runProgram } from '../support/run-program.js';

const adds = ['Blob', 'File', 'FileList', 'FileReader', 'FileReaderSync', 'ProgressEvent', 'FileAPIPolyfill'];

// Hermes 0.12 has no classes and no block scope, so the cases are lowered. The polyfill runs as it is shipped.
function toES5(code) {
  const options = { cwd: inHosts('.'), sourceType: 'script', presets: ['@babel/preset-env'], compact: true };
  return `(function () {${babel.transformSync(code, options).code}\n})();`;
}

const engines = [
  {
    name: 'Hermes',
    lower: toES5,
    // The command line adds timers that ignore their delay. Its setImmediate stays, as promise jobs run on it.
    prelude: 'delete globalThis.setTimeout; delete globalThis.clearTimeout;',
    start: (script) => runProgram(inHosts('node_modules/hermes-engine-cli/linux64-bin/hermes'), ['-w', script]),
  },
  {
    name: 'QuickJS',
    lower: (code) => code,
    start: (script) => runProgram(process.execPath, [inHosts('runtimes/entries/quickjs.js'), script]),
  },
];

for (const { name, lower, prelude = '', start } of engines) {
  describe(name, () => {
    let scripts;
    before(async () => {
      const cases = await bundle('runtimes/entries/bare-engine.js', { target: 'es2020' });
      scripts = `function runPolyfill() {\n${readDist('polyfill.full.min.js')}\n}\n${lower(cases)}`;
    });

    const run = (suite) => () => {
      const script = path.join(temporaryFolder(), 'script.js');
      fs.writeFileSync(script, `${prelude}\nvar OPTIONS = ${JSON.stringify({ suite, adds })};\n${scripts}`);
      return start(script);
    };
    itPasses('spec-tests', run('spec'));
    itPasses('install()', run('plain'));
  });
}
