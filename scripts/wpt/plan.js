// Decides, for each file under FileAPI/, where it runs, and why it is skipped elsewhere.
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';

// A tree that lacks any of these groups is refused, so that a partial checkout cannot pass.
const CORE = [
  /^blob\//,
  /^file\/(File-constructor|Worker-read-file-constructor)/,
  /^fileReader\./,
  /^unicode\./,
  /^reading-data-section\//,
  /^FileReaderSync\./,
];
const IN_BROWSERS = [/^idlharness\./, /^url\/[^/]*\.any\.js$/, /^file\/send-file-formdata.*\.any\.js$/];
const OPTIONAL = [/^filelist-section\//, /^FileReader\//];

const isTest = (file) => /\.(html|(any|window|worker)\.js)$/.test(file)
  && !/(^|\/)(support|resources)\/|-ref\.html$/.test(file);

function scopesOf(file) {
  if (file.endsWith('.any.js')) return ['window', 'worker'];
  return file.endsWith('.worker.js') ? ['worker'] : ['window'];
}

function judge(file, { isBrowser, lite }) {
  const among = (patterns) => patterns.some((pattern) => pattern.test(file));
  if (/-manual\./.test(file)) return { skip: 'manual test' };
  if (/-crash\./.test(file)) return { skip: 'crash test' };
  if (!among([...CORE, ...IN_BROWSERS, ...OPTIONAL])) {
    return { skip: "tests the browser's own forms, frames, navigation or origins" };
  }
  const group = among(CORE) ? 'core' : among(OPTIONAL) ? 'not required' : 'beyond the core';
  if (lite && !among(CORE)) return { skip: "needs the browser's APIs to take our blobs, or a full install" };
  if (isBrowser) return { group, required: !among(OPTIONAL), scopes: scopesOf(file) };
  if (!scopesOf(file).includes('worker')) return { skip: 'needs a document' };
  if (!among(CORE)) return { skip: "needs a browser's origin, fetch or XMLHttpRequest" };
  return { group, required: true, scopes: ['thread'] };
}

/** Returns `{ file, skip }` or `{ file, group, required, scopes }` for each test. `file` is relative to FileAPI/. */
export function planFor(root, host) {
  const files = readdirSync(path.join(root, 'FileAPI'), { recursive: true })
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter(isTest)
    .sort();
  const absent = [...CORE, ...IN_BROWSERS].find((pattern) => !files.some((file) => pattern.test(file)));
  if (absent) throw new Error(`${path.join(root, 'FileAPI')} has no test that matches ${absent}`);
  return files.map((file) => ({ file, ...judge(file, host) }));
}

/** The URL paths of the scripts that a `.js` test needs, in order: the harness, its META scripts and itself. */
export function scriptsOf(root, urlPath) {
  const metas = readFileSync(path.join(root, urlPath), 'utf8').matchAll(/^\/\/ META: script=(\S+)/gm);
  const folder = path.posix.dirname(urlPath);
  return ['/resources/testharness.js', ...[...metas].map(([, src]) => path.posix.resolve(folder, src)), urlPath];
}
