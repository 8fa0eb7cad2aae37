// Uploads one file in a form to a loopback server, from openFile and from fs.openAsBlob, and prints Markdown.
import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { exportedFile, installedVersion, newestNode } from './checkout.js';
import { startServer } from './upload/server.js';

const MiB = 2 ** 20;
const TARGET = 1.1;

const clients = {
  fetch: 'fetch',
  lean: "fetch, `redirect: 'error'`, `window: null`",
  // In a program with next to no heap, V8 frees spent chunks sooner. Merely loading the package ends that.
  loaded: 'The same, with the package loaded on both sides',
  axios: 'axios',
};
const openers = ['openFile', 'openAsBlob'];

const usage = `Usage: node bench/upload.js [options]
  --rounds N      rounds to take the median of (default 3)
  --mib N         the size of the file (default 1024)
  --runtime PATH  the node, bun or deno that uploads (default: the newest Node)`;

/** Each runtime's flags, and the clients that differ there. In Deno, reading /proc takes all permissions. */
const runtimes = {
  Node: { flags: [], clients: Object.keys(clients) },
  Bun: { flags: ['--no-install'], clients: ['fetch', 'axios'], note: ', with openFile under force' },
  Deno: { flags: ['run', '--no-lock', '--cached-only', '--allow-all'], clients: ['fetch', 'lean', 'axios'] },
};
const env = { ...process.env, NO_PROXY: '*', no_proxy: '*', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const { values } = parseArgs({ options: { rounds: text('3'), mib: text('1024'), runtime: text(newestNode) } });
  for (const name of ['rounds', 'mib']) {
    if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} takes a whole number above 0.`);
  }
  if (!fs.existsSync(exportedFile('./node'))) throw new Error('The package is not built. Run "npm run build" first.');
  const printed = execFileSync(values.runtime, ['--version'], { encoding: 'utf8', env });
  const [, prefix, version] = /^(v|deno |)(\d+\.\d+\.\d+)/.exec(printed) ?? [];
  const name = { v: 'Node', 'deno ': 'Deno', '': 'Bun' }[prefix];
  if (!name) throw new Error(`${values.runtime} is not Node, Bun or Deno.`);
  return { rounds: Number(values.rounds), mib: Number(values.mib), executable: values.runtime, name, version };
}

/** No two mebibytes are alike, so the checksum shows a misplaced one. */
function writeSample(file, mib) {
  const block = randomBytes(MiB);
  let checksum = 0;
  for (let index = 0; index < mib; index++) {
    block.writeUInt32LE(index);
    fs.appendFileSync(file, block, { flush: index === mib - 1 });
    checksum = crc32(block, checksum);
  }
  return checksum;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function cells([ours, theirs], digits) {
  const ratio = ours / theirs;
  return [ours.toFixed(digits), theirs.toFixed(digits), ratio.toFixed(2) + (ratio > TARGET ? ' (missed)' : '')];
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}
const { rounds, mib, executable, name, version } = options;
const runtime = runtimes[name];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-upload-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));
process.on('SIGINT', () => process.exit(130));
const file = path.join(scratch, 'sample.bin');
const checksum = writeSample(file, mib);
const server = await startServer(mib * MiB);

/** The checksum would slow the server and so hide a difference. It is taken in an upload that is not timed. */
async function upload(client, opener, isChecked) {
  const url = `${server.origin}/${isChecked ? 'checksum' : ''}`;
  const args = [path.join(import.meta.dirname, 'upload/client.js'), client, opener, file, url];
  const result = JSON.parse((await promisify(execFile)(executable, [...runtime.flags, ...args], { env })).stdout);
  if (result.size !== mib * MiB || (isChecked && result.checksum !== checksum)) {
    throw new Error(`${opener} by ${client} sent other bytes than the file's.`);
  }
  return result;
}

const machine = `${os.availableParallelism()} cores of ${os.cpus()[0].model}`;
console.log(`${mib} MiB in a form. ${name} ${version}${runtime.note ?? ''}, axios ${installedVersion('axios')},
${machine}. Medians of ${rounds}. The target for each ratio is at most ${TARGET}.

| Client | openFile, s | fs.openAsBlob, s | Ratio | openFile, peak MiB | fs.openAsBlob, peak MiB | Ratio |
| --- | --- | --- | --- | --- | --- | --- |`);
for (const client of runtime.clients) {
  const title = clients[client];
  await upload(client, 'openFile', true);
  const results = { openFile: [], openAsBlob: [] };
  for (let round = 0; round < rounds; round++) {
    for (const opener of round % 2 ? openers.toReversed() : openers) results[opener].push(await upload(client, opener));
  }
  const medians = (key) => openers.map((opener) => median(results[opener].map((result) => result[key])));
  console.log(`| ${[title, ...cells(medians('seconds'), 2), ...cells(medians('peak'), 0)].join(' | ')} |`);
}
server.close();
