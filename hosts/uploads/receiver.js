// A loopback server that answers each upload with a description of the file that arrived.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** The last part of a form that has a file name, or else the last part. */
function describePart(body, boundary) {
  const parts = `\r\n${body.toString('latin1')}`.split(`\r\n--${boundary}`).slice(1, -1);
  const part = parts.findLast((text) => /^\r\n.*filename="/.test(text)) ?? parts.at(-1) ?? '';
  const end = part.indexOf('\r\n\r\n');
  const headers = Buffer.from(part.slice(0, end), 'latin1').toString();
  return {
    name: /filename="(.*?)"/.exec(headers)?.[1],
    type: /^content-type: ([^;\r]*)/im.exec(headers)?.[1],
    hash: sha256(Buffer.from(part.slice(end + 4), 'latin1')),
  };
}

async function describe(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (request.url !== '/count') chunks.push(chunk);
  }
  if (request.url === '/count') return { size };
  const type = request.headers['content-type'];
  const boundary = /boundary="?([^";]+)/.exec(type)?.[1];
  const body = Buffer.concat(chunks);
  return boundary ? describePart(body, boundary) : { type: type?.split(';')[0], hash: sha256(body) };
}

export async function startReceiver() {
  const server = http.createServer({ keepAliveTimeout: 0 }, (request, response) => {
    describe(request).then(
      // Supabase's client passes on only `Key`.
      (file) => response.setHeader('content-type', 'application/json').end(JSON.stringify({ ...file, Key: file })),
      () => response.destroy(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
