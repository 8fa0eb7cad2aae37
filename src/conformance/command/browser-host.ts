// Runs each job in a page, from a server on loopback that is as much of wptserve as the FileAPI tests need.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { buffer, json } from 'node:stream/consumers';
import { type BrowserName, launchBrowser } from './browsers.js';
import type { Job, JobHost, Message } from './job.js';
import { modulesOf, servedPath } from './modules.js';
import type { Program } from './programs.js';
import { fileFor } from './wpt-tree.js';

type Content = [extension: string, body: string | Buffer];

const TYPES: Record<string, string | undefined> = { '.html': 'text/html', '.js': 'text/javascript' };

const literal = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');
const call = (name: string, ...args: unknown[]): string => `conformanceJob.${name}(${args.map(literal).join(', ')})`;
const tag = (src: string): string => `<script src="${encodeURI(src)}"></script>`;
const page = (scripts: string[], inline = ''): string =>
  `<!doctype html><meta charset="utf-8"><body>${scripts.map(tag).join('')}<script>${inline}</script>`;

const globalOf = (isWindow: boolean): string =>
  `self.GLOBAL = { isWindow: () => ${isWindow}, isWorker: () => ${!isWindow}, isShadowRealm: () => false }`;

const HARNESS = ['/resources/testharness.js', '/resources/testharnessreport.js'];

function testContent(job: Job, address: string, { pathname, search }: URL): Content | undefined {
  const { test, module } = job;
  if (!test) {
    const run = call('runCases', job, address);
    if (pathname === '/_worker.js') return ['.js', `importScripts('/_first.js'); ${run}`];
    if (pathname !== '/') return undefined;
    return ['.html', job.inWorker ? page([], "self.worker = new Worker('/_worker.js')") : page(['/_first.js'], run)];
  }
  if (pathname === HARNESS[1]) return ['.js', call('report', job, address)];
  const file = fileFor(test, decodeURIComponent(pathname));

  if (search === '?as=worker-script') {
    // A .worker.js file loads the harness and ends it by itself.
    const run = test.path.endsWith('.worker.js')
      ? `importScripts(${literal(test.path)})`
      : `importScripts(...${literal([HARNESS[0], ...test.scripts])}); done()`;
    // Thrown from a task, an error reaches the page.
    const start = module ? `${call('loadInWorker', job)}.then(() => setTimeout(() => { ${run}; }))` : run;
    return ['.js', `${globalOf(false)}; importScripts('/_first.js'); ${start};`];
  }
  if (search !== '?as=page') return [path.extname(file), readFileSync(file)];

  if (test.scope === 'worker') {
    const start = `fetch_tests_from_worker(new Worker(${literal(`${pathname}?as=worker-script`)}))`;
    return ['.html', page(['/_first.js', ...HARNESS], start)];
  }
  const source = test.scripts.length > 0 ? page([...HARNESS, ...test.scripts]) : readFileSync(file, 'utf8');
  const html = source.replace(/<script/i, `${module ? '' : tag('/_first.js')}<script>${globalOf(true)}</script>$&`);
  return ['.html', module ? page(['/_first.js'], call('loadThenWrite', job, address, html)) : html];
}

/** `script` is a classic script that runs first in every page and worker. */
export async function browserHost(name: BrowserName, module?: Job['module'], script = ''): Promise<JobHost> {
  const modules = module ? await modulesOf(new URL(module.url)) : new Map<string, string>();
  const first = `${readFileSync(new URL('in-browser.js', import.meta.url), 'utf8')}\n${script}`;
  const browser = await launchBrowser(name, { args: name === 'chromium' ? ['--js-flags=--expose-gc'] : [] });
  let current: { job: Job; address: string; receive: (message: Message) => void } | undefined;
  let program: Program | undefined;
  let sendOn: ((url: string) => void) | undefined;

  async function answer(request: IncomingMessage): Promise<Content | undefined> {
    const url = new URL(request.url ?? '/', origin);
    // Another site that has pointed its name at this address gets nothing.
    if (!current || request.headers.host !== new URL(origin).host) return undefined;
    const { job, address, receive } = current;
    if (url.pathname === address) {
      const message = (await json(request)) as Message;
      const next = message.type === 'done' ? new Promise<string>((resolve) => (sendOn = resolve)) : '';
      receive(message);
      return ['', await next];
    }
    if (url.pathname === '/_first.js') return ['.js', first];
    if (url.pathname === '/fetch/api/resources/echo-content.py') return ['', await buffer(request)];
    const source = modules.get(url.pathname);
    return source === undefined ? testContent(job, address, url) : ['.js', source];
  }

  const server = createServer((request, response) => {
    void answer(request).catch(() => undefined).then((content) => {
      const type = `${TYPES[content?.[0] ?? ''] ?? 'text/plain'}; charset=utf-8`;
      response.writeHead(content ? 200 : 404, { 'content-type': type, 'cache-control': 'no-store' }).end(content?.[1]);
    });
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    start(job, receive) {
      const served = module && { name: module.name, url: servedPath(new URL(module.url)) };
      current = { job: { ...job, module: served }, address: `/_messages/${randomUUID()}`, receive };
      const url = origin + (job.test ? `${encodeURI(job.test.path)}?as=page` : '/');
      if (program) sendOn?.(url);
      program ??= browser.open(url);
      return Promise.resolve({ ended: program.ended });
    },
    async stop(isFinished) {
      if (isFinished) return;
      await program?.close();
      program = current = undefined;
    },
    async close() {
      await browser.close();
      server.close().closeAllConnections();
    },
  };
}
