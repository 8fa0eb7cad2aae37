// CommonJS for Metro, which resolves the `react-native` condition.
import { buildCommonJS } from '../commonjs.js';
import { subpaths } from '../entries.js';
import { manifest, write } from '../output.js';

const entries = Object.keys(subpaths)
  .filter((subpath) => manifest.exports[subpath]['react-native'])
  .map((subpath) => subpaths[subpath]);

// Jest's react-native preset resolves the same condition, but runs on Node, so it must get the classes that the node
// entry has. Metro's modules have no `require` method, and no bundler follows one that is called through an alias.
const entryFor = (name) => `const loader = module;

module.exports = loader.require ? loader.require('./cjs/${name}.js') : require('./react-native/${name}.js');
`;

export async function build() {
  await buildCommonJS({
    folder: 'react-native',
    entries,
    conditions: ['react-native', 'full'],
    // The stock Babel preset refuses static blocks, turns private fields into properties that any script can reach,
    // and turns async functions into calls of @babel/runtime, which this package does not depend on.
    target: 'es2020',
    supported: { 'async-await': false, 'async-generator': false, 'for-await': false },
  });
  for (const name of entries) write(`${name}.react-native.cjs`, entryFor(name));
}
