// Packs a copy of the checkout and installs it in a temporary folder, once for all the tests of a run.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export const root = path.join(import.meta.dirname, '../../..');

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-package-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

// Inside a git hook, these would point the copy's git commands at the checkout.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|INDEX|WORK)/.test(name)));

/** Fails with all that a command printed, unless it succeeds. */
function spawn(cwd, command, ...args) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return { stdout, stderr };
}

export const run = (...args) => spawn(...args).stdout;

export const node = (cwd, ...args) => run(cwd, process.execPath, ...args);

/** On Windows npm is a batch file, which cannot be spawned, so its script is preferred. */
export function npm(cwd, ...args) {
  const command = /npm-cli\.js$/.test(env.npm_execpath) ? [process.execPath, env.npm_execpath] : ['npm'];
  return spawn(cwd, ...command, ...args);
}

function once(make) {
  let value;
  return () => (value ??= make());
}

/** The working files with no build output, so that npm has to make it and the checkout's own is left alone. */
function copyCheckout(name) {
  const folder = path.join(scratch, name);
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((file) => file && fs.existsSync(path.join(root, file)))) {
    fs.cpSync(path.join(root, file), path.join(folder, file));
  }
  return folder;
}

/** A new project that depends on `spec` and holds the programs, and in install.log what npm said. */
function installProject(name, spec) {
  const folder = path.join(scratch, name);
  fs.cpSync(path.join(import.meta.dirname, '../programs'), folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=warn'];
  const { stdout, stderr } = npm(folder, 'install', ...flags, spec);
  fs.writeFileSync(path.join(folder, 'install.log'), stdout + stderr);
  return folder;
}

export const tarball = once(() => {
  const folder = copyCheckout('to-pack');
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  npm(folder, 'pack');
  return path.join(folder, fs.readdirSync(folder).find((name) => name.endsWith('.tgz')));
});

export const projectFromTarball = once(() => installProject('from-tarball', tarball()));

export const projectFromGit = once(() => {
  const folder = copyCheckout('repository');
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--no-verify', '-m', 'Snapshot');
  return installProject('from-git', `git+${pathToFileURL(folder)}`);
});

/** A path inside the package, as installed in `project`. */
export function installed(name, project = projectFromTarball()) {
  return path.join(project, 'node_modules/file-api-polyfill', name);
}

/** Every file under `folder`, relative to it, with forward slashes. */
export function filesUnder(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();
}
