// The little of wptserve that the FileAPI tests need, on loopback, with the polyfill forced into each page and worker.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { buffer, json } from 'node:stream/consumers';
import { scriptsOf } from './plan.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

// The answer to a post is the next page to visit.
const MOVE_ON = `(path, body) => fetch(path, { method: 'POST', body })
  .then((response) => response.text())
  .then((next) => location.replace(next))`;

const REPORT = `
setup({ output: false });
add_completion_callback((tests, { status, OK, message }) => {
  const error = status === OK ? undefined : 'Harness error: ' + (message || 'timeout');
  (${MOVE_ON})('/outcome', JSON.stringify({
    subtests: tests.map((test) => ({ name: test.name, passed: test.status === test.PASS, message: test.message })),
    error: self.wptForced ? error : 'The polyfill was not installed',
    userAgent: navigator.userAgent,
  }));
});`;

const scriptTag = (src) => `<script src="${src}"></script>`;

function windowPage(scripts, inline = '') {
  const [testharness, ...rest] = scripts;
  const tags = ['/force.js', testharness, '/resources/testharnessreport.js'].map(scriptTag).join('');
  return `<!doctype html><meta charset="utf-8"><meta name="timeout" content="long">
    ${tags}<body>${rest.map(scriptTag).join('')}<script>${inline}</script>`;
}

function workerScript(root, test) {
  if (test.endsWith('.worker.js')) return `importScripts('/force.js', ${JSON.stringify(test)});`;
  return `importScripts('/force.js', ...${JSON.stringify(scriptsOf(root, test))}); done();`;
}

function contentOf(root, { pathname, searchParams }) {
  if (pathname === '/start') return ['.html', `<script>(${MOVE_ON})('/ready')</script>`];
  if (pathname === '/resources/testharnessreport.js') return ['.js', REPORT];
  if (pathname === '/resources/WebIDLParser.js') {
    return ['.js', readFileSync(path.join(root, 'resources/webidl2/lib/webidl2.js'))];
  }

  const wrapper = searchParams.get('as');
  if (wrapper === 'worker-script') return ['.js', workerScript(root, pathname)];
  if (wrapper === 'worker') {
    const start = `fetch_tests_from_worker(new Worker(${JSON.stringify(`${pathname}?as=worker-script`)}))`;
    return ['.html', windowPage(['/resources/testharness.js'], start)];
  }
  if (wrapper === 'window' && pathname.endsWith('.js')) return ['.html', windowPage(scriptsOf(root, pathname))];

  const content = readFileSync(path.join(root, pathname));
  if (wrapper === 'window') return ['.html', String(content).replace(/<script/i, `${scriptTag('/force.js')}$&`)];
  return [path.extname(pathname), content];
}

/**
 * Serves the tree at `root`, with `forceScript` first in each page and worker. A test's path with `?as=window` or
 * `?as=worker` is a page that runs it there. `visit(page)` sends a browser that has opened `/start` on to that page,
 * and resolves to its outcome.
 */
export async function serve(root, forceScript) {
  let visit;
  let sendOn;

  function nextPage(outcome) {
    if (!outcome) return visit.page;
    visit.resolve(outcome);
    return new Promise((resolve) => (sendOn = resolve));
  }

  async function answer(request) {
    const url = new URL(request.url, 'http://127.0.0.1');
    if (url.pathname === '/force.js') return ['.js', forceScript];
    if (url.pathname === '/ready') return ['', nextPage()];
    if (url.pathname === '/outcome') return ['', await nextPage(await json(request))];
    if (url.pathname === '/fetch/api/resources/echo-content.py') return ['', await buffer(request)];
    return contentOf(root, url);
  }

  const server = createServer(async (request, response) => {
    try {
      const [extension, body] = await answer(request);
      response.writeHead(200, { 'content-type': `${TYPES[extension] ?? 'text/plain'}; charset=utf-8` }).end(body);
    } catch (error) {
      response.writeHead(error.code === 'ENOENT' ? 404 : 500).end(error.message);
    }
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    visit(page) {
      sendOn?.(page);
      return new Promise((resolve) => (visit = { page, resolve }));
    },
    close: () => server.close().closeAllConnections(),
  };
}
