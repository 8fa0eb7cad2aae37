// One upload in a process of its own. The time runs from opening the file to the answer.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { exportedFile } from '../checkout.js';

const [client, opener, file, url] = process.argv.slice(2);

// Both sides load the package: in a program with next to no heap V8 frees spent chunks sooner, which no real one is.
const entry = await import(pathToFileURL(exportedFile('./node')));
// Bun takes a large file in a form only under force.
if (opener === 'openFile' && 'Bun' in globalThis) {
  (await import(pathToFileURL(exportedFile('.')))).install({ force: true });
}
const open = opener === 'openFile' ? entry.openFile : fs.openAsBlob;
const axios = client === 'axios' && (await import('axios')).default;

// To follow a redirect, either client would keep all that it has sent.
const clients = {
  fetch: async (body) => (await fetch(url, { method: 'POST', body, redirect: 'error', window: null })).json(),
  axios: async (body) => (await axios.post(url, body, { maxRedirects: 0, proxy: false })).data,
};

/** Linux's `maxRSS` starts from the parent's, so there the figure comes from /proc. */
function peakKiB() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return /VmHWM:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
}

const form = new FormData();
const start = performance.now();
form.append('file', await open(file));
const answer = await clients[client](form);
console.log(JSON.stringify({ ...answer, seconds: (performance.now() - start) / 1000, peak: peakKiB() / 1024 }));
