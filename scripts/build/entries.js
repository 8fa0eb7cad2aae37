import { manifest } from './output.js';

/** The package's modules: each subpath of the exports map, with the name of its file in src/. */
export const subpaths = Object.fromEntries(
  Object.keys(manifest.exports)
    .filter((subpath) => !/\.js(on)?$/.test(subpath))
    .map((subpath) => [subpath, subpath === '.' ? 'ponyfill' : subpath.slice(2).replaceAll('/', '-')]),
);

/** Those that share the package's classes. `detect` stands alone, and has a target of its own. */
export const entries = Object.values(subpaths).filter((name) => name !== 'detect');

export const sourcesOf = (names) => Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
