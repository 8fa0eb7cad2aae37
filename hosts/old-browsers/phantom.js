import fs from 'node:fs';
import path from 'node:path';
import { lower } from '../../scripts/build/es5/lower.js';
import { bundle, inHosts, readDist, temporaryFolder } from '../support/files.js';
import { fromCondaForge } from '../support/programs.js';
import { runProgram } from '../support/run-program.js';
import { startServer } from '../support/server.js';

const binaries = {
  '2.1': () => fromCondaForge('phantomjs', '2.1.1'),
  // Neither conda-forge nor Debian has this one.
  '1.9': () => inHosts('node_modules/phantomjs-1/bin/linux/x64/phantomjs'),
};

export const versions = Object.keys(binaries);

export const polyfill = () => readDist('polyfill.full.min.js');

const pages = new Map();

/** A page's module as an ES5 script. Its stand-ins for newer built-ins are its own, so the polyfill gains none. */
export function lowered(entry) {
  if (!pages.has(entry)) pages.set(entry, bundle(entry, { target: 'es2015' }).then(lower).then(({ code }) => code));
  return pages.get(entry);
}

export function fileOnDisk(name, content) {
  const file = path.join(temporaryFolder(), name);
  fs.writeFileSync(file, content);
  return file;
}

/** Runs a script of PhantomJS's own, and resolves to the JSON that it prints. */
export function runPhantom(version, ...driver) {
  // Both were built for OpenSSL 1.0, and crash on a later one's settings and certificates.
  const args = [`--ssl-certificates-path=${temporaryFolder()}/`, '--proxy-type=none'];
  const env = { OPENSSL_CONF: '/dev/null', TMPDIR: temporaryFolder() };
  return runProgram(binaries[version](), [...args, ...driver], env);
}

/**
 * Opens a page in PhantomJS, puts `chosenFiles` in its input, and resolves to what its `start()` resolves to.
 * `scripts` are the texts of its script tags, in order. `check(server)` runs afterwards, for what the page sent.
 */
export async function inPhantom(version, { scripts, files = {}, chosenFiles = [], check }) {
  const tags = scripts.map((_, index) => `<script src="/${index}.js"></script>`).join('');
  const server = await startServer({
    ...files,
    ...Object.fromEntries(scripts.map((text, index) => [`/${index}.js`, text])),
    '/empty.html': '<!doctype html>',
    '/page.html': `<!doctype html><meta charset="utf-8"><body><input type="file" multiple>${tags}`,
  });
  try {
    const driver = inHosts('old-browsers/driver.cjs');
    const { value, error } = await runPhantom(version, driver, `${server.origin}/page.html`, ...chosenFiles);
    if (error) throw new Error(error);
    await check?.(server);
    return value;
  } finally {
    server.close();
  }
}
