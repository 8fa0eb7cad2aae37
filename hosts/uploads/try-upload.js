// Is appended to the example in docs/disk.md that defines `upload`.
/* global upload */
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { openFile } from 'file-api-polyfill/node';

const server = createServer((request, response) => {
  let size = 0;
  request.on('data', (chunk) => (size += chunk.length)).on('end', () => response.end(`${size} bytes`));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}/`;
writeFileSync('clip.mp4', new Uint8Array(8_000_000));
const file = await openFile('clip.mp4');

let progress = 0;
const response = await upload(url, file, { onProgress: (fraction) => (progress = fraction) });
console.log(await response.text(), progress); // 8000000 bytes 1

const controller = new AbortController();
const stopHalfway = (fraction) => fraction > 0.5 && controller.abort();
const cancelled = upload(url, file, { onProgress: stopHalfway, signal: controller.signal });
await cancelled.catch((error) => console.log(error.name)); // AbortError

server.close();
server.closeAllConnections();
