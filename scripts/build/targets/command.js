// The file-api-conformance command, and the scripts that it runs in a child process and in a browser.
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from '../bundle.js';
import { dist, write } from '../output.js';

const forNode = { platform: 'node', format: 'esm', inject: [] };

const BIN = `#!/usr/bin/env node
import { main } from './main.mjs';

await main(process.argv.slice(2));
`;

const outputs = {
  'main.mjs': forNode,
  'in-runtime.mjs': forNode,
  // The cases are modules, and rely on strict mode.
  'in-browser.js': { format: 'iife', inject: [], banner: { js: '(() => { "use strict";' }, footer: { js: '})();' } },
  // The project's own tests start their browsers with this too, and karma's configuration is CommonJS.
  'browsers.cjs': { ...forNode, format: 'cjs' },
};

export async function build() {
  await Promise.all(Object.entries(outputs).map(async ([file, options]) => {
    const entryPoints = [`src/conformance/command/${path.parse(file).name}.ts`];
    const { code, notices } = await bundle({ ...options, entryPoints });
    write(`command/${file}`, notices + code);
  }));
  write('command/bin.mjs', BIN);
  fs.chmodSync(path.join(dist, 'command/bin.mjs'), 0o755);
}
