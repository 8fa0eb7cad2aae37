import { execFile } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { FileReader } from 'file-api-polyfill';

export const root = path.join(import.meta.dirname, '../..');

export const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);

/** Bytes with no short period, so that a misplaced chunk shows. */
export function pattern(length) {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) bytes[index] = Math.imul(index, 2654435761) >>> 24;
  return bytes;
}

/** Runs one read to its `loadend`. `prepare` may add handlers. */
export function read(blob, format = 'Text', { reader = new FileReader(), prepare, encoding } = {}) {
  return new Promise((resolve) => {
    const events = [];
    for (const type of ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend']) {
      reader.addEventListener(type, () => events.push(type));
    }
    reader.addEventListener('loadend', () => resolve({ events, result: reader.result, error: reader.error }));
    prepare?.(reader);
    reader[`readAs${format}`](blob, encoding);
  });
}

export async function drain(stream) {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return typeof chunks[0] === 'string' ? chunks.join('') : new Uint8Array(Buffer.concat(chunks));
}

/** Runs an ES module in a process of its own, under a cap on time and heap, and gives what it printed. */
export async function runModule(source, { heapMB = 1024, flags = [], cwd = root } = {}) {
  const args = ['--expose-gc', `--max-old-space-size=${heapMB}`, ...flags, '--input-type=module', '-e', source];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, timeout: 120_000 });
  return stdout.trim();
}

/** Linux's `maxRSS` starts from the parent's, so there the figure comes from /proc. */
export function peakResident() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS * 1024;
  return /VmHWM:\s*(\d+)/.exec(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8'))[1] * 1024;
}

/** Runs `job(api, assert, ...args)` in a process of its own. Of all outside itself it can use only `peakResident`. */
export async function runAlone(job, { args = [], ...options } = {}) {
  const output = await runModule(
    `import assert from 'node:assert/strict';
     import * as api from 'file-api-polyfill';
     ${peakResident}
     console.log(JSON.stringify((await (${job})(api, assert, ...${JSON.stringify(args)})) ?? null));`,
    options,
  );
  return JSON.parse(output);
}

/** Gives a function that writes a file into a folder that lasts for the enclosing suite. */
export function useFolder() {
  let folder;
  before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-'))));
  after(() => fs.rmSync(folder, { recursive: true }));
  return (name, content) => {
    const file = path.join(folder, name);
    if (content !== undefined) fs.writeFileSync(file, content);
    return file;
  };
}

/** Gives a function that names a loopback server, which answers each request with its own body and type. */
export function useEchoServer() {
  const server = http.createServer((request, response) => {
    response.setHeader('content-type', request.headers['content-type'] ?? '');
    request.pipe(response);
  });
  before((done) => void server.listen(0, '127.0.0.1', done));
  after(() => {
    server.close();
    server.closeAllConnections();
  });
  return () => `http://127.0.0.1:${server.address().port}/`;
}
