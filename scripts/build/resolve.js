import fs from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';
import { manifest, root } from './output.js';

const src = path.join(root, 'src') + path.sep;
const tsconfigRaw = fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8');

function choose(target, conditions) {
  if (typeof target !== 'object' || target === null) return target;
  for (const [condition, value] of Object.entries(target)) {
    const chosen = (condition === 'default' || conditions.includes(condition)) && choose(value, conditions);
    if (chosen) return chosen;
  }
  return undefined;
}

/** The file in src/ that one of our own modules means by an import, or undefined if it means a package. */
export function resolveSource({ path: name, resolveDir }, conditions) {
  if (!(resolveDir + path.sep).startsWith(src)) return undefined;
  if (name.startsWith('#')) {
    const target = choose(manifest.imports?.[name], conditions);
    if (!target) throw new Error(`The imports map has no ${name} for the conditions [${conditions}].`);
    return target.startsWith('.') ? path.join(root, target) : undefined;
  }
  if (!name.startsWith('.')) return undefined;
  const file = path.join(resolveDir, name);
  return [file.replace(/\.js$/, '.ts'), file].find((candidate) => fs.existsSync(candidate));
}

const transformed = new Map();

/** esbuild applies no tsconfig.json to a file that a plugin found. Most files are in a dozen bundles. */
function withoutTypes(file) {
  const options = { loader: 'ts', sourcefile: file, tsconfigRaw };
  if (!transformed.has(file)) transformed.set(file, transform(fs.readFileSync(file, 'utf8'), options));
  return transformed.get(file);
}

/**
 * Resolves our own imports. Left to esbuild, our conditions would choose among the files of dependencies too, and
 * `sideEffects`, which describes dist/, would be applied to src/.
 */
export function ownSource(conditions) {
  return {
    name: 'own-source',
    setup(build) {
      build.onResolve({ filter: /^[.#]/ }, (args) => {
        const file = resolveSource(args, conditions);
        return file && { path: file };
      });
      build.onLoad({ filter: /\.ts$/, namespace: 'file' }, async ({ path: file }) => ({
        contents: (await withoutTypes(file)).code,
      }));
    },
  };
}
