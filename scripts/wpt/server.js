// The little of wptserve that the FileAPI tests need, on loopback, with the polyfill forced into each page and worker.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { scriptsOf } from './plan.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

const REPORT = `
setup({ output: false });
add_completion_callback((tests, { status, OK, message }) => {
  self.wptOutcome = {
    subtests: tests.map((test) => ({ name: test.name, passed: test.status === test.PASS, message: test.message })),
    error: status === OK ? undefined : 'Harness error: ' + (message || 'timeout'),
  };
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

function forceScript() {
  const polyfill = readFileSync(createRequire(import.meta.url).resolve('file-api-polyfill/dist/polyfill.min.js'));
  // Were the install to do nothing, the browser's own classes would pass in our name.
  return `${polyfill}
    ;FileAPIPolyfill.install({ force: true });
    if (['Blob', 'File', 'FileList', 'FileReader'].some((name) => self[name] !== FileAPIPolyfill[name])) {
      throw new Error('install({ force: true }) left a native class in place');
    }
    self.wptForced = true;`;
}

function contentOf(root, { pathname, searchParams }) {
  if (pathname === '/force.js') return ['.js', forceScript()];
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

/** Serves the tree at `root`. A test's path with `?as=window` or `?as=worker` is a page that runs it there. */
export async function serve(root) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    try {
      const isEcho = url.pathname === '/fetch/api/resources/echo-content.py';
      const [extension, body] = isEcho ? ['', await buffer(request)] : contentOf(root, url);
      response.writeHead(200, { 'content-type': `${TYPES[extension] ?? 'text/plain'}; charset=utf-8` }).end(body);
    } catch (error) {
      response.writeHead(error.code === 'ENOENT' ? 404 : 500).end(error.message);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
