// What this run was asked for, and what it runs in.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

export const { suite, force, folder, origin } = JSON.parse(process.argv.at(-1));

export const isBun = 'Bun' in globalThis;
export const isDeno = 'Deno' in globalThis;
export const isNode20 = !isBun && !isDeno && process.versions.node.startsWith('20.');

/** As they were before any install. */
export const host = { Blob, File, FormData };

export const MiB = 2 ** 20;

export const sha256 = (bytes) => createHash('sha256').update(new Uint8Array(bytes)).digest('hex');

let count = 0;

/** Writes a new file, and gives its path. */
export function write(name, content) {
  const file = path.join(folder, `${count++}`, name);
  fs.mkdirSync(path.dirname(file));
  fs.writeFileSync(file, content);
  return file;
}

export const cases = [];

/** `skip`, if given, is the reason why the case cannot run here. */
export const test = (title, run, skip) => cases.push({ title, run, skip });
