// The loopback server that hosts load their pages from, upload to and report to.
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { WebSocketServer } from 'ws';

const types = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript; charset=utf-8' };

/**
 * Serves `files`, a map of path to content. `/echo` answers with the request's body and type, over HTTP or WebSocket.
 * A GET of `/box/NAME`, like `receive(NAME)`, waits for what is posted there.
 */
export async function startServer(files = {}) {
  const boxes = new Map();
  const requests = [];
  function boxAt(pathname) {
    if (!boxes.has(pathname)) {
      const box = {};
      box.message = new Promise((resolve) => (box.put = resolve));
      boxes.set(pathname, box);
    }
    return boxes.get(pathname);
  }

  async function answer(request) {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    requests.push(pathname);
    const message = { body: await buffer(request), type: request.headers['content-type'] };
    if (pathname === '/echo') return message;
    if (pathname.startsWith('/box/')) {
      if (request.method === 'POST') boxAt(pathname).put(message);
      return boxAt(pathname).message;
    }
    return { body: files[pathname], type: types[path.extname(pathname)] };
  }

  const server = http.createServer((request, response) => answer(request).then(
    ({ body, type }) => response.writeHead(body ? 200 : 404, type ? { 'content-type': type } : {}).end(body),
    () => response.destroy(),
  ));
  // An idle connection that closed just as a host reused it would fail that request.
  server.keepAliveTimeout = 0;
  const sockets = new WebSocketServer({ server, path: '/echo' });
  sockets.on('connection', (socket) => {
    socket.on('message', (data, binary) => socket.send(data, { binary })).on('error', () => socket.terminate());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    /** The path of each request so far. */
    requests,
    receive: async (name) => (await boxAt(`/box/${name}`).message).body,
    close() {
      sockets.clients.forEach((socket) => socket.terminate());
      server.close().closeAllConnections();
    },
  };
}
