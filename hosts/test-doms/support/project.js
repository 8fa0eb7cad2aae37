import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const hosts = path.join(import.meta.dirname, '../..');
export const root = path.join(hosts, '..');

/** A package of its own, as its Jest 29 and the hosts' Jest 30 would find each other's parts. */
export const packages = path.join(import.meta.dirname, '../packages');

/** Those of its packages that a project imports. */
const linked = [
  ...['jsdom-20', 'jsdom-30.1', 'jsdom-31.0', 'fake-indexeddb', 'msw'],
  ...['react', 'react-dom', 'react-dropzone', '@testing-library'],
];

function installPackages() {
  const changedAt = (file) => fs.statSync(path.join(packages, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json')) return;
  execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: packages });
}

/**
 * A temporary project with the package copied into its node_modules, since Jest and Vitest treat a linked package
 * as source to transform. The tools come from a node_modules one level up.
 */
export function createProject() {
  installPackages();
  const outer = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-test-doms-')));
  const folder = path.join(outer, 'project');
  const copy = (from, to) => fs.cpSync(from, path.join(folder, to), { recursive: true });
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);

  fs.symlinkSync(path.join(hosts, 'node_modules'), path.join(outer, 'node_modules'), 'junction');
  const { name, files } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  for (const file of ['package.json', ...files]) copy(path.join(root, file), `node_modules/${name}/${file}`);
  for (const library of linked) {
    fs.symlinkSync(path.join(packages, 'node_modules', library), path.join(folder, 'node_modules', library), 'junction');
  }
  write('package.json', '{ "private": true, "type": "module" }');

  return { folder, copy, write, remove: () => fs.rmSync(outer, { recursive: true }) };
}
