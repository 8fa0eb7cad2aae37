// CommonJS, with ES module wrappers: for Node, Bun, Deno, workerd, Jest and any tool that asks for nothing else.
import { compile } from '../bundle.js';
import { buildCommonJS } from '../commonjs.js';
import { entries, subpaths } from '../entries.js';
import { manifest, specifier, write } from '../output.js';

// A program that is bundled into an ES module has no `require` to reach Node's modules with, and Jest before 27 does
// not know the `node:` prefix.
const builtinsWithoutRequire = {
  name: 'builtins-without-require',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, (args) => ({ path: args.path, namespace: 'builtin' }));
    build.onLoad({ filter: /./, namespace: 'builtin' }, (args) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(args.path)});`,
    }));
  },
};

const options = { conditions: ['node'], plugins: [builtinsWithoutRequire] };

async function writeWrappers() {
  const entryPoints = entries.map((name) => `src/${name}.ts`);
  const { metafile } = await compile({ ...options, entryPoints, format: 'esm', outdir: 'dist', logLevel: 'error' });
  for (const name of entries) {
    const names = metafile.outputs[`dist/${name}.js`].exports;
    const wrapper = `import entry from './cjs/${name}.js';\n\nexport const { ${names.join(', ')} } = entry;\n`;
    // Vitest's browser mode finds a setup file as Node would, and then serves it to a browser. So an entry that is only
    // run has its build chosen once more, by whoever loads it.
    write(`${name}.mjs`, names.length > 0 ? wrapper : `import '${manifest.name}/internal/${name}.js';\n`);
    write(`${name}.cjs`, `module.exports = require('./cjs/${name}.js');\n`);
  }
}

/** Tools that ignore `exports`, such as Jest before 28, look for a folder at each subpath. */
function writeSubpathFolders() {
  for (const [subpath, name] of Object.entries(subpaths).filter(([subpath]) => subpath !== '.')) {
    const file = `${subpath}/package.json`;
    const stub = { main: specifier(file, `dist/cjs/${name}.js`), types: specifier(file, `dist/${name}.d.cts`) };
    write(`../${file}`, `${JSON.stringify(stub, null, 2)}\n`);
  }
}

export async function build() {
  // The files end in .js because Create React App's Jest takes a .cjs file for an asset.
  await Promise.all([buildCommonJS({ ...options, folder: 'cjs', entries }), writeWrappers()]);
  writeSubpathFolders();
}
