// Runs the built command as a user would, in a folder that has this one's packages.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { packagedChromium } from '../../scripts/chromium.cjs';
import { inHosts, temporaryFolder } from '../support/files.js';
import { newestNode } from '../support/programs.js';

export const bin = inHosts('../dist/command/bin.mjs');

export const runtimes = {
  node: [process.execPath],
  newestNode: [newestNode],
  bun: [inHosts('node_modules/.bin/bun')],
  deno: [inHosts('node_modules/.bin/deno'), 'run', '--allow-all'],
};

export const folder = temporaryFolder();
fs.symlinkSync(inHosts('node_modules'), path.join(folder, 'node_modules'));
fs.writeFileSync(path.join(folder, 'package.json'), '{}');

/** Writes a file there, and returns the path to give the command. */
export function write(name, content) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), content);
  return `./${name}`;
}

export async function command(args, { runtime: [file, ...flags] = runtimes.node, env } = {}) {
  const quiet = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', BUN_ENABLE_CRASH_REPORTING: '0' };
  const places = { CHROME_BIN: packagedChromium(inHosts('.')), DENO_DIR: path.join(folder, 'deno') };
  const options = { cwd: folder, env: { ...process.env, ...places, ...quiet, ...env } };
  const child = spawn(file, [...flags, bin, ...args], options);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

/** The JSON report, with the exit status and the titles of the failures. */
export async function report(args, options) {
  const { stdout, stderr, status } = await command([...args, '--reporter', 'json'], options);
  if (status > 1) throw new Error(stderr);
  const result = JSON.parse(stdout);
  return { ...result, status, failures: result.cases.filter((each) => each.status === 'failed') };
}
