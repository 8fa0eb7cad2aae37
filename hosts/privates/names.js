// The private names that the source relies on, and builds in which one of them finds nothing.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { inHosts } from '../support/files.js';

const TABLE = /PRIVATE_NAMES\d* = \{[^}]*\}/g;

const namesIn = (table) => [...table.matchAll(/: ['"](.+?)['"]/g)].map(([, name]) => name);

/** The names in the table of `src/adapters/<host>/privates.ts`. */
export function privateNames(host) {
  const [table] = fs.readFileSync(inHosts(`../src/adapters/${host}/privates.ts`), 'utf8').match(TABLE);
  assert.ok(namesIn(table).length > 0, `${host} has no names.`);
  return namesIn(table);
}

/** `code` with another word for `name` in that host's table. To the package, the host has renamed it. */
export function hide(code, host, name) {
  const isOfHost = (table) => namesIn(table).join() === privateNames(host).join();
  const rename = (table) => table.replace(new RegExp(`: (['"])${name}\\1`), `: "${name}OfOld"`);
  const changed = code.replace(TABLE, (table) => (isOfHost(table) ? rename(table) : table));
  assert.ok(changed !== code, `The build has no table with ${name}.`);
  return changed;
}

/** The other way about, for a bundle that holds the host's own code: `name` changes everywhere but in the tables. */
export function renameInHost(code, name) {
  const rename = (text) => text.replace(new RegExp(`(?<![\\w$])${name}(?![\\w$])`, 'g'), `${name}OfNew`);
  const pieces = code.split(new RegExp(`(${TABLE.source})`));
  const changed = pieces.map((piece, index) => (index % 2 ? piece : rename(piece))).join('');
  assert.ok(pieces.length > 1 && changed !== code, `The host's code has no ${name}.`);
  return changed;
}
