import path from 'node:path';
import * as esbuild from 'esbuild';
import { root } from '../output.js';
import { lowerSyntax } from './lower-syntax.js';
import { routeBuiltIns } from './route-built-ins.js';

/** Some of core-js's modules give way to ours, each of which says why. */
const ownInternals = {
  name: 'own-internals',
  setup: (build) =>
    build.onResolve({ filter: /internals\/(microtask|object-is-extensible|shared-store)$/ }, (args) => ({
      path: path.join(import.meta.dirname, 'runtime', `${path.basename(args.path)}.cjs`),
    })),
};

/**
 * A script as ES5 that brings its own stand-ins for newer built-ins, and the files that those came from.
 * With `hasInstance`, its `instanceof` heeds Symbol.hasInstance even where the engine's does not.
 */
export async function lower(source, { hasInstance = false } = {}) {
  const { code, needs } = routeBuiltIns(await lowerSyntax(source), hasInstance);
  // The script stays out of this bundle, where its functions would be renamed.
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    stdin: {
      contents: `import * as runtime from './runtime/index.js'; runScript(${[...needs.values()].join(',\n')});`,
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    write: false,
    metafile: true,
    format: 'iife',
    target: 'es5',
    minifyIdentifiers: true,
    legalComments: 'none',
    plugins: [ownInternals],
  });
  return {
    code: `(function (globalThis) { "use strict";
      function runScript(${[...needs.keys()].join(', ')}) {\n${code}\n}
      ${outputFiles[0].text}
    })(typeof globalThis == "object" ? globalThis : typeof self == "object" ? self : this);`,
    inputs: Object.keys(metafile.inputs),
  };
}
