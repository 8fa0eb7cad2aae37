// CommonJS, with ES module wrappers: for Node, Bun, Deno, workerd, Jest and any tool that asks for nothing else.
import { buildCommonJS } from '../commonjs.js';
import { entries, sourcesOf, subpaths } from '../entries.js';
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

const MAIN = 'src/ponyfill.node.ts';

function writeWrappers(exported) {
  for (const [name, names] of Object.entries(exported)) {
    const wrapper = `import entry from './cjs/${name}.js';\n\nexport const { ${names.join(', ')} } = entry;\n`;
    // Vitest's browser mode finds a setup file as Node would, and then serves it to a browser. So an entry that is only
    // run has its build chosen once more, by whoever loads it.
    write(`${name}.mjs`, names.length > 0 ? wrapper : `import '${manifest.name}/internal/${name}.js';\n`);
    write(`${name}.cjs`, `module.exports = require('./cjs/${name}.js');\n`);
  }
  // Each file on the way costs a tenth of the time to load.
  write('ponyfill.cjs', `module.exports = require('./cjs/core.js')['${MAIN}'];\n`);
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
  const files = { ...sourcesOf(entries), ponyfill: MAIN };
  const options = { conditions: ['node'], plugins: [builtinsWithoutRequire] };
  writeWrappers(await buildCommonJS({ folder: 'cjs', core: [MAIN], entries: files, ...options }));
  writeSubpathFolders();
}
