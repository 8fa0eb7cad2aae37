import fs from 'node:fs';
import * as esbuild from 'esbuild';
import { licenceNotices } from './licence-notices.js';
import { root } from './output.js';
import { ownSource } from './resolve.js';

/** @exodus/bytes takes any global Buffer for Node's. We only learn indexes from it, so it is shown no global at all. */
const bytesWithoutGlobals = {
  name: 'bytes-without-globals',
  setup: (build) =>
    build.onLoad({ filter: /@exodus.bytes.*\.js$/ }, ({ path }) => ({
      contents: `const globalThis = {};\n${fs.readFileSync(path, 'utf8')}`,
    })),
};

/**
 * Runs esbuild, and writes nothing. `conditions` choose from our imports map, and `dependencyConditions` from the maps
 * of dependencies. Other options are esbuild's.
 */
export function compile({ conditions = [], dependencyConditions = [], plugins = [], ...options }) {
  return esbuild.build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
    mainFields: ['module', 'main'],
    conditions: dependencyConditions,
    target: 'es2022',
    legalComments: 'none',
    inject: ['scripts/build/queue-microtask.js'],
    plugins: [...plugins, ownSource(conditions), bytesWithoutGlobals],
    ...options,
  });
}

/** One output's code, the files that have code in it, and the licence comment that must go before it. */
export async function bundle(options) {
  const { outputFiles, metafile } = await compile(options);
  const files = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const inputs = files.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([file]) => file);
  return { code: outputFiles[0].text, inputs, notices: licenceNotices(root, inputs) };
}

/** The exports of one file of src/, for a script or a test that needs what no entry has. */
export async function importSource(file, conditions = []) {
  const { code } = await bundle({ entryPoints: [`src/${file}`], conditions, format: 'esm' });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}
