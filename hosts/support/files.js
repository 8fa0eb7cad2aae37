// Where things are, and how sources become a script that a host can run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as esbuild from 'esbuild';

export const inHosts = (file) => path.join(import.meta.dirname, '..', file);

/** The built package to judge. */
export const packageFolder = path.resolve(process.env.GATE_PACKAGE ?? inHosts('..'));

export const readDist = (name) => fs.readFileSync(path.join(packageFolder, 'dist', name));

export async function bundle(entry, options) {
  const result = await esbuild.build({ entryPoints: [inHosts(entry)], bundle: true, write: false, ...options });
  return result.outputFiles[0].text;
}

/** An entry as a bundler for browsers delivers it, in a script that puts its exports on `FileAPIPolyfill`. */
export async function bundleEntry(entry, options) {
  const stdin = { contents: `export * from '${entry}';`, resolveDir: packageFolder };
  const result = await esbuild.build({ stdin, bundle: true, write: false, globalName: 'FileAPIPolyfill', ...options });
  return `'use strict';${result.outputFiles[0].text}`;
}

let scratch;

/** A new folder that is removed when the run ends. */
export function temporaryFolder() {
  if (!scratch) {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-hosts-'));
    process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  }
  return fs.mkdtempSync(scratch + path.sep);
}
