// What this run was asked for, and what it runs in.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

export const { suite, force, folder, origin } = JSON.parse(process.argv.at(-1));

export const isBun = 'Bun' in globalThis;
export const isDeno = 'Deno' in globalThis;
export const isNode20 = !isBun && !isDeno && process.versions.node.startsWith('20.');

/** Whether the global `fetch` reads a form's files at once, and leaves a failure unhandled. Found by trying it. */
export const hasEagerForms = !isBun && !isDeno && readsFormEagerly();

function readsFormEagerly() {
  // Another process, because using fetch here would bind it to the host's Blob before any install.
  const probe = `
    const form = new FormData();
    form.append('', Object.assign(new File([], ''), { stream: () => (console.log('read'), []) }));
    new Response(form);`;
  return execFileSync(process.execPath, ['-e', probe], { encoding: 'utf8' }).includes('read');
}

/** As they were before any install. */
export const host = { Blob, File, FormData, Response };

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
