// CommonJS for Metro, which resolves the `react-native` condition.
import { buildCommonJS } from '../commonjs.js';
import { sourcesOf, subpaths } from '../entries.js';
import { manifest, write } from '../output.js';

const entries = Object.keys(subpaths)
  .filter((subpath) => manifest.exports[subpath]['react-native'])
  .map((subpath) => subpaths[subpath]);

// Jest's react-native preset resolves the same condition, but runs on Node, so it must get the classes that the node
// entry has. Metro's modules have no `require` method, and no bundler follows one that is called through an alias.
// The last line never runs. Node and Jest read from it which names an ES module may import.
const entryFor = (name, names) => `const loader = module;

module.exports = loader.require ? loader.require('./cjs/${name}.js') : require('./react-native/${name}.js');
0 && (module.exports = { ${names.join(', ')} });
`;

export async function build() {
  const exported = await buildCommonJS({
    folder: 'react-native',
    // Metro leaves out whole files only. This way the core is what installing needs, and the polyfill takes no more.
    core: ['src/install/install.ts', 'src/adapters/list.react-native.ts'],
    entries: sourcesOf(entries),
    conditions: ['react-native'],
    // The stock Babel preset refuses static blocks, turns private fields into properties that any script can reach,
    // and turns async functions into calls of @babel/runtime, which this package does not depend on.
    target: 'es2020',
    supported: { 'async-await': false, 'async-generator': false, 'for-await': false },
  });
  for (const name of entries) write(`${name}.react-native.cjs`, entryFor(name, exported[name]));
}
