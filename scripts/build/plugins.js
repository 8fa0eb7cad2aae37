// The esbuild plugins that fit one source to each kind of host.
import fs from 'node:fs';
import path from 'node:path';

export const liteCodecs = {
  name: 'lite-codecs',
  setup: (build) =>
    build.onResolve({ filter: /codec-library\.js/ }, () => ({
      path: path.join(import.meta.dirname, '../../src/platform/codec-library-lite.ts'),
    })),
};

// With these as constants, the minifier sheds every path that only Node takes.
export const withoutNode = {
  name: 'without-node',
  setup: (build) =>
    build.onLoad({ filter: /node-builtins\.ts$/ }, () => ({
      contents: 'export const hasBuiltins = false, nodeBuffer = undefined; export function builtin() {}',
    })),
};

// A program that is bundled into an ES module has no `require` to reach Node's modules with.
export const builtinsWithoutRequire = {
  name: 'builtins-without-require',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, (args) => ({ path: args.path, namespace: 'builtin' }));
    build.onLoad({ filter: /./, namespace: 'builtin' }, (args) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(args.path)});`,
    }));
  },
};

// workerd's Buffer requires the arguments that the codec library leaves out of one call.
export const sliceArguments = {
  name: 'slice-arguments',
  setup: (build) =>
    build.onLoad({ filter: /@exodus.bytes.fallback.latin1\.js$/ }, (args) => ({
      contents: fs.readFileSync(args.path, 'utf8').replace('.ucs2Slice()', '.ucs2Slice(0, stop * 2)'),
    })),
};
