// Where things are, and how sources become a script that a host can run.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';

export const inHosts = (file) => path.join(import.meta.dirname, '..', file);

export const readDist = (name) => fs.readFileSync(fileURLToPath(import.meta.resolve(`file-api-polyfill/dist/${name}`)));

export async function bundle(entry, options) {
  const result = await esbuild.build({ entryPoints: [inHosts(entry)], bundle: true, write: false, ...options });
  return result.outputFiles[0].text;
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
