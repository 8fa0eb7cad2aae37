import { once } from 'node:events';
import http from 'node:http';
import { crc32 } from 'node:zlib';

/** Takes forms of one file, and answers with its size. At /checksum it adds the CRC of its first `fileSize` bytes. */
export async function startServer(fileSize) {
  const server = http.createServer((request, response) => {
    const ending = `\r\n--${/boundary=(.*)/.exec(request.headers['content-type'])[1]}--`;
    let head = Buffer.alloc(0);
    let size = 0;
    let checksum = 0;
    let lastByte;
    request.on('data', (data) => {
      let chunk = data;
      if (head) {
        head = Buffer.concat([head, chunk]);
        const end = head.indexOf('\r\n\r\n');
        if (end < 0) return;
        [chunk, head] = [head.subarray(end + 4), undefined];
      }
      if (request.url === '/checksum' && size < fileSize && chunk.length > 0) {
        checksum = crc32(chunk.subarray(0, fileSize - size), checksum);
      }
      size += chunk.length;
      lastByte = data.at(-1);
    });
    request.on('end', () => {
      // Deno puts no line break after the ending.
      const lineBreak = lastByte === 0x0a ? 2 : 0;
      response.end(JSON.stringify({ size: size - ending.length - lineBreak, checksum }));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
