import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { packageFolder } from '../../support/files.js';

export const hosts = path.join(import.meta.dirname, '../..');
export const root = path.join(hosts, '..');

/**
 * The node_modules of a package beside this suite, installed if its lock file has changed. There is one for each older
 * Jest, as two versions would find each other's parts.
 */
export function modulesOf(name) {
  const cwd = path.join(import.meta.dirname, '..', name);
  const lock = fs.readFileSync(path.join(cwd, 'package-lock.json'), 'utf8');
  const installed = path.join(cwd, 'node_modules/.installed-lock.json');
  if (!fs.existsSync(installed) || fs.readFileSync(installed, 'utf8') !== lock) {
    execFileSync('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd });
    fs.writeFileSync(installed, lock);
  }
  return path.join(cwd, 'node_modules');
}

/** What a project imports from packages/. */
const linked = [
  ...['jsdom-20', 'jsdom-30.1', 'jsdom-31.0', 'fake-indexeddb'],
  ...['react', 'react-dom', 'react-dropzone', '@testing-library'],
];

/**
 * A temporary project with the package copied into its node_modules, since Jest and Vitest treat a linked package
 * as source to transform. The tools come from a node_modules further up, and with `newest` first from newest/.
 */
export function createProject({ newest = false } = {}) {
  const packages = modulesOf('packages');
  const outer = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-test-doms-')));
  const folder = path.join(outer, 'newest/project');
  const copy = (from, to) => fs.cpSync(from, path.join(folder, to), { recursive: true });
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);

  fs.symlinkSync(path.join(hosts, 'node_modules'), path.join(outer, 'node_modules'), 'junction');
  const { name, files } = JSON.parse(fs.readFileSync(path.join(packageFolder, 'package.json'), 'utf8'));
  for (const file of ['package.json', ...files]) copy(path.join(packageFolder, file), `node_modules/${name}/${file}`);
  if (newest) {
    fs.symlinkSync(modulesOf('newest'), path.join(outer, 'newest/node_modules'), 'junction');
    // It resolves a `--require` from where it lies itself.
    copy(path.join(hosts, 'node_modules/mocha'), 'node_modules/mocha');
  }
  for (const library of linked) {
    fs.symlinkSync(path.join(packages, library), path.join(folder, 'node_modules', library), 'junction');
  }
  write('package.json', '{ "private": true, "type": "module" }');

  return { folder, copy, write, remove: () => fs.rmSync(outer, { recursive: true }) };
}
