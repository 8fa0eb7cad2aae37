import fs from 'node:fs';
import path from 'node:path';

export const root = path.join(import.meta.dirname, '../..');
export const dist = path.join(root, 'dist');

export const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');

export const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

const written = new Set();

/** Writes a file under dist/. */
export function write(name, text) {
  const file = path.resolve(dist, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  written.add(file);
}

/** Done last and not first, so that a program which is using dist/ never finds it empty. */
export function removeStaleOutput() {
  for (const entry of fs.readdirSync(dist, { recursive: true, withFileTypes: true })) {
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile() && !written.has(file)) fs.rmSync(file);
  }
}

/** How the module `from` names the module `to`. Both are paths from one folder. */
export function specifier(from, to) {
  return path.posix.relative(path.posix.dirname(from), to).replace(/^(?!\.\.\/)/, './');
}
