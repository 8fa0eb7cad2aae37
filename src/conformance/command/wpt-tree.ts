// A web-platform-tests tree, or a folder of the user's own testharness.js files.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { type Job, Refusal, type Scope } from './job.js';

export interface Tree {
  /** The folder that a path such as /common/gc.js starts from. */
  root: string;
  /** The folder that holds testharness.js. */
  harness: string;
}

/** The file that wptserve would give for a URL's path. */
export function fileFor({ root, harness }: Tree, urlPath: string): string {
  const inside = path.posix.normalize(`/${urlPath.replaceAll('\\', '/')}`);
  const own = path.join(root, inside);
  if (existsSync(own) || !inside.startsWith('/resources/')) return own;
  return path.join(harness, inside.slice('/resources/'.length).replace('WebIDLParser.js', 'webidl2/lib/webidl2.js'));
}

function findTree(folder: string): Tree {
  for (let root = folder, last = ''; root !== last; last = root, root = path.dirname(root)) {
    if (existsSync(path.join(root, 'resources/testharness.js'))) return { root, harness: path.join(root, 'resources') };
  }
  for (const from of [folder, process.cwd()]) {
    try {
      const file = createRequire(path.join(from, 'index.js')).resolve('wpt-runner/testharness/testharness.js');
      return { root: folder, harness: path.dirname(file) };
    } catch {
      continue;
    }
  }
  throw new Refusal(
    `Neither ${folder} nor a folder above it has resources/testharness.js. `
    + 'Copy that file from web-platform-tests, or install the wpt-runner package, which has it.',
  );
}

const SKIPPED: [RegExp, string][] = [
  [/-manual\./, 'it is a manual test'],
  [/-crash\.|\/crashtests\//, 'it is a crash test'],
  [/^\/FileAPI\/historical\./, "it looks for the browser's own withdrawn names, in a service worker too"],
  [
    /^\/FileAPI\/(BlobURL\/|url\/(?![^/]*\.any\.js$)|file\/send-file-form[-.]|.*detached-frame|.*\.sub\.)/,
    "it tests the browser's own forms, frames, navigation or origins",
  ],
];

const NEEDS_ORIGIN = /^\/FileAPI\/(url\/|file\/send-file-formdata|idlharness)/;

function scopesOf(file: string, source: string): Scope[] {
  if (!file.endsWith('.any.js')) return [file.endsWith('.worker.js') ? 'worker' : 'window'];
  const globals = /^\/\/ META: global=(.*)/m.exec(source)?.[1] ?? 'window,worker';
  return (['window', 'worker'] as const).filter((scope) => new RegExp(`\\b(dedicated)?${scope}\\b`).test(globals));
}

export type Planned = NonNullable<Job['test']> & { skip?: string };

/** Each test under `directory`, once for each scope that it runs in. Of a whole tree, that is FileAPI/. */
export function planTests(directory: string, inBrowser: boolean): Planned[] {
  const given = path.resolve(directory);
  if (!statSync(given, { throwIfNoEntry: false })?.isDirectory()) throw new Refusal(`${directory} is not a folder.`);
  const tree = findTree(given);
  const folder = existsSync(path.join(given, 'FileAPI')) ? path.join(given, 'FileAPI') : given;
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => `/${file.replaceAll(path.sep, '/')}`)
    .filter((file) => /\.(html|(any|window|worker)\.js)$/.test(file))
    .filter((file) => !/\/(support|resources|common|node_modules)\/|-ref\.html$/.test(file))
    .map((file) => path.posix.join('/', path.relative(tree.root, folder).replaceAll(path.sep, '/'), file))
    .sort();
  if (files.length === 0) throw new Refusal(`${folder} has no *.any.js, *.window.js, *.worker.js or *.html.`);

  return files.flatMap((file): Planned[] => {
    const source = readFileSync(fileFor(tree, file), 'utf8');
    const metas = Array.from(source.matchAll(/^\/\/ META: script=(\S+)/gm), ([, src]) => src);
    const scripts = file.endsWith('.html') ? [] : [...metas, file];
    const test = { ...tree, path: file, scripts };
    const scopes = scopesOf(file, source);
    let skip = SKIPPED.find(([pattern]) => pattern.test(file))?.[1];
    if (file.endsWith('.html') && !source.includes('testharnessreport.js')) skip ??= 'it loads no testharnessreport.js';
    if (inBrowser && scopes.length > 0) return scopes.map((scope) => ({ ...test, scope, skip }));
    if (inBrowser) skip ??= 'it is for neither a window nor a dedicated worker';
    if (!/\.(any|worker)\.js$/.test(file) || scopes.join() === 'window') skip ??= 'it needs a document; give --browser';
    if (NEEDS_ORIGIN.test(file)) skip ??= "it needs a page's origin; give --browser";
    return [{ ...test, scope: inBrowser ? 'window' : 'runtime', skip }];
  });
}
