import fs from 'node:fs';
import path from 'node:path';
import { bundle, inHosts, temporaryFolder } from '../support/files.js';
import { runProgram } from '../support/run-program.js';
import { lower } from './bundle.js';

const hermes = inHosts('node_modules/hermes-engine-cli/linux64-bin/hermes');

let inside;

/** Starts the app whose lowered bundle is `code`, and resolves to the result of `options.suite`. */
export async function runApp(code, options) {
  inside ??= bundle('react-native/inside.js', { target: 'es2020' }).then(lower);
  const script = path.join(temporaryFolder(), 'app.js');
  const before = `var OPTIONS = ${JSON.stringify(options)};\n(function () {\n${await inside}\n})();`;
  fs.writeFileSync(script, `${before}\n${code}\n;harness.finish();`);
  const { result, crash, uncaught } = await runProgram(hermes, ['-w', '-lazy', script]);
  // Without us, some scenarios end a real app, such as a Blob that begins with a byte order mark on iOS.
  const isBaseline = options.suite === 'gate' && options.way === 'without';
  if (crash || (uncaught.length > 0 && !isBaseline)) throw new Error([crash, ...uncaught].join('\n'));
  return result;
}
