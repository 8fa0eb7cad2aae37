// Starts the demo on the loopback address. PORT names the port, and 0 takes any free one.
import fs from 'node:fs';
import { build, createServer } from './server.js';

function fail(message) {
  console.error(message);
  process.exit(1);
}

const port = process.env.PORT || '8080';
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`PORT is "${port}", not a number from 0 to 65535.`);
if (!fs.existsSync(build)) fail('dist/polyfill.min.js is missing. Run "npm run build" first.');

const server = createServer();
server.on('error', (error) => fail(`${error.message}. Set PORT to another port, or to 0 for any free one.`));
server.listen(Number(port), '127.0.0.1', () => {
  const bound = server.address();
  console.log(`The demo is at http://${bound.address}:${bound.port}/ (Ctrl+C stops it).`);
});
