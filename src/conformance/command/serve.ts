import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Refusal } from './job.js';

/** Serves the page, and nothing else, at `address`: HOST, PORT or HOST:PORT. Resolves to the URLs that reach it. */
export async function serve(address = ''): Promise<string[]> {
  const parts = /^(?:(\d*)|(\[[\da-f:]+\]|[\w.-]*)(?::(\d+))?)$/i.exec(address);
  const port = Number(parts?.[1] || parts?.[3] || 0);
  if (!parts || port > 65535) throw new Refusal(`${address} is no address. Give HOST, PORT or HOST:PORT.`);
  const host = parts[2] || '127.0.0.1';

  const page = readFileSync(new URL('../conformance.html', import.meta.url));
  const server = createServer(({ url = '' }, response) => {
    if (!/^\/(conformance\.html)?(\?|$)/.test(url)) response.writeHead(404).end();
    else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
  });
  await once(server.listen(port, host.replace(/[[\]]/g, '')), 'listening').catch((error: unknown) => {
    throw new Refusal(`The page cannot be served at ${address}. ${(error as Error).message}`);
  });

  const own = Object.values(networkInterfaces()).flat().filter((entry) => entry?.family === 'IPv4');
  const hosts = host === '0.0.0.0' ? own.map((entry) => entry?.address ?? host) : [host];
  return hosts.map((name) => `http://${name}:${(server.address() as AddressInfo).port}/`);
}
