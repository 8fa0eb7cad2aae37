import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';

async function describeEntry([name, value]) {
  if (typeof value === 'string') return [name, value];
  return [name, { name: value.name, type: value.type, hex: Buffer.from(await value.arrayBuffer()).toString('hex') }];
}

// Forms are parsed and encoded by Node's own fetch, which shares no code with the package.
const routes = {
  '/echo': (message) => message,
  '/parse': async (message) => Response.json(await Promise.all([...(await message.formData())].map(describeEntry))),
  '/re-encode': async (message) => new Response(await message.formData()),
};

async function answer(request) {
  if (request.method === 'OPTIONS') return new Response();
  const headers = { 'content-type': request.headers['content-type'] ?? '' };
  return routes[request.url](new Response(await buffer(request), { headers }));
}

/** A loopback server that any origin may call. */
export async function startEchoServer() {
  const server = http.createServer(async (request, response) => {
    const message = await answer(request).catch((error) => Response.json(`${error}`, { status: 400 }));
    response.writeHead(message.status, {
      'content-type': message.headers.get('content-type') ?? 'text/plain',
      'access-control-allow-origin': request.headers.origin ?? '*',
      'access-control-allow-headers': 'content-type',
      'access-control-allow-methods': 'POST',
      // A kept connection could time out between two tests on a busy machine.
      connection: 'close',
    });
    response.end(Buffer.from(await message.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close() };
}
