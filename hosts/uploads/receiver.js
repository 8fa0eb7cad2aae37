// A loopback server that answers each upload with a description of the file that arrived.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { crc32 } from 'node:zlib';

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

/** Keeps nothing of a body, or of a form that ends with its file. */
async function describeLarge(request, boundary) {
  const ending = boundary ? `\r\n--${boundary}--` : '';
  let isInHead = boundary !== undefined;
  let held = Buffer.alloc(0);
  let checksum = 0;
  const take = (length) => {
    if (length > 0) [checksum, held] = [crc32(held.subarray(0, length), checksum), held.subarray(length)];
  };
  for await (const chunk of request) {
    held = Buffer.concat([held, chunk]);
    if (isInHead) {
      const head = /^[^]*?filename="[^]*?\r\n\r\n/.exec(held.toString('latin1'));
      if (!head) continue;
      [held, isInHead] = [held.subarray(head[0].length), false];
    }
    // Not every client puts a line break after the ending.
    take(held.length - ending.length - 2);
  }
  take(held.lastIndexOf(ending));
  return { checksum };
}

async function describe(request) {
  const type = request.headers['content-type'];
  const boundary = /boundary="?([^";]+)/.exec(type)?.[1];
  if (request.url === '/large') return describeLarge(request, boundary);
  const body = Buffer.concat(await request.toArray());
  if (boundary) return describePart(body, boundary);
  return { type: type?.split(';')[0], length: request.headers['content-length'], hash: sha256(body) };
}

export async function startReceiver() {
  const server = http.createServer({ keepAliveTimeout: 0 }, (request, response) => {
    const redirect = () => response.writeHead(307, { location: '/' }).end();
    if (request.url === '/redirect') return void request.resume().on('end', redirect);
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
