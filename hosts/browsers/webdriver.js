// As much of a Puppeteer page as chosen-file.js uses, over https://w3c.github.io/webdriver/
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** For a driver that cannot be asked to pick its own. */
export async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Waits for the driver at `port`, unless `crash` rejects first, and has it start a browser. */
export async function startSession(port, capabilities, crash) {
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  while (!(await send('GET', '/status').catch(() => false))) await Promise.race([sleep(100), crash]);
  const alwaysMatch = { ...capabilities, timeouts: { script: 120000 } };
  const session = `/session/${(await send('POST', '/session', { capabilities: { alwaysMatch } })).sessionId}`;
  const command = (path, body) => send('POST', session + path, body);

  const page = {
    async $(selector) {
      const [id] = Object.values(await command('/element', { using: 'css selector', value: selector }));
      return { uploadFile: (file) => command(`/element/${id}/value`, { text: file }) };
    },
    evaluate: (func, ...args) => command('/execute/sync', { script: `return (${func})(...arguments)`, args }),
    close: () => command('/url', { url: 'about:blank' }),
  };
  return { open: (url) => command('/url', { url }).then(() => page), close: () => send('DELETE', session) };
}
