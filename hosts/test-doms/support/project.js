import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const hosts = path.join(import.meta.dirname, '../..');
export const root = path.join(hosts, '..');

/**
 * A temporary project with the package copied into its node_modules, since Jest and Vitest treat a linked package
 * as source to transform. The tools come from a node_modules one level up.
 */
export function createProject() {
  const outer = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-test-doms-')));
  const folder = path.join(outer, 'project');
  const copy = (from, to) => fs.cpSync(from, path.join(folder, to), { recursive: true });
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);

  fs.symlinkSync(path.join(hosts, 'node_modules'), path.join(outer, 'node_modules'), 'junction');
  const { name, files, dependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  for (const file of ['package.json', ...files]) copy(path.join(root, file), `node_modules/${name}/${file}`);
  for (const library of Object.keys(dependencies)) {
    copy(path.join(root, 'node_modules', library), `node_modules/${library}`);
  }
  write('package.json', '{ "private": true, "type": "module" }');

  return { folder, copy, write, remove: () => fs.rmSync(outer, { recursive: true }) };
}
