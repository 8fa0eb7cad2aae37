// Serves a fixed list of files, so that no request can name another.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const page = path.join(import.meta.dirname, 'page');
export const build = path.join(import.meta.dirname, '../dist/polyfill.min.js');

const files = new Map([
  ['/', path.join(page, 'index.html')],
  ['/polyfill.min.js', build],
  ...fs.readdirSync(page).map((name) => [`/${name}`, path.join(page, name)]),
]);
const types = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

async function respond(request, response) {
  if (!['GET', 'HEAD'].includes(request.method)) return response.writeHead(405, { allow: 'GET, HEAD' }).end();
  const file = files.get(request.url.split('?')[0]);
  const body = file && (await fs.promises.readFile(file).catch(() => undefined));
  if (!body) return response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
  response.writeHead(200, {
    'content-type': `${types[path.extname(file)]}; charset=utf-8`,
    'content-security-policy': "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:",
    'cache-control': 'no-store',
  });
  response.end(body);
}

export const createServer = () => http.createServer(respond);
