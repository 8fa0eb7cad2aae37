// Builds dist/. Each file in build/targets/ is a target; arguments name the ones to build, and the rest is left alone.
import fs from 'node:fs';
import path from 'node:path';
import { removeStaleOutput } from './build/output.js';

const all = fs.readdirSync(path.join(import.meta.dirname, 'build/targets')).map((file) => path.basename(file, '.js'));
const chosen = process.argv.slice(2);

const unknown = chosen.filter((name) => !all.includes(name));
if (unknown.length > 0) {
  console.error(`There is no build target named ${unknown.join(' or ')}. The targets are: ${all.join(', ')}.`);
  process.exit(1);
}

const build = async (name, ...rest) => (await import(`./build/targets/${name}.js`)).build(...rest);
const names = chosen.length > 0 ? chosen : all;
const others = Promise.all(names.filter((name) => name !== 'page').map((name) => build(name)));
await Promise.all([others, names.includes('page') && build('page', others)]);
if (chosen.length === 0) removeStaleOutput();
