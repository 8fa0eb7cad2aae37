// Uploads one file in a form to a loopback server, from openFile and from fs.openAsBlob.
import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { newestNode, root } from './checkout.js';
import { startServer } from './upload/server.js';
import { MiB } from './workload/data.js';
import { median } from './workload/timing.js';

const FILE_MIB = 256;

const inHosts = (file) => path.join(root, 'hosts/node_modules', file);

/** In Deno, reading /proc takes all permissions. */
const runtimes = {
  Node: { program: [newestNode], clients: ['fetch', 'axios'] },
  Bun: { program: [inHosts('.bin/bun'), '--no-install'], clients: ['fetch', 'axios'] },
  Deno: { program: [inHosts('deno/deno'), 'run', '--no-lock', '--cached-only', '--allow-all'], clients: ['fetch'] },
};
const openers = ['openFile', 'openAsBlob'];
const env = { ...process.env, NO_PROXY: '*', no_proxy: '*', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

/** No two mebibytes are alike, so the checksum shows a misplaced one. */
function writeSample(file) {
  const block = randomBytes(MiB);
  let checksum = 0;
  for (let index = 0; index < FILE_MIB; index++) {
    block.writeUInt32LE(index);
    fs.appendFileSync(file, block, { flush: index === FILE_MIB - 1 });
    checksum = crc32(block, checksum);
  }
  return checksum;
}

/** For each runtime and client, the seconds and the peak MiB, each as our `value` and the runtime's `base`. */
export async function measureUploads(scratch, rounds) {
  const file = path.join(scratch, 'upload.bin');
  const checksum = writeSample(file);
  const server = await startServer(FILE_MIB * MiB);

  /** The checksum would slow the server and so hide a difference. It is taken in an upload that is not timed. */
  async function upload([executable, ...flags], client, opener, isChecked) {
    const url = `${server.origin}/${isChecked ? 'checksum' : ''}`;
    const args = [...flags, path.join(import.meta.dirname, 'upload/client.js'), client, opener, file, url];
    const result = JSON.parse((await promisify(execFile)(executable, args, { env })).stdout);
    if (result.size !== FILE_MIB * MiB || (isChecked && result.checksum !== checksum)) {
      throw new Error(`${opener} by ${client} sent other bytes than the file's.`);
    }
    return result;
  }

  const rows = [];
  for (const [name, { program, clients }] of Object.entries(runtimes)) {
    if (!fs.existsSync(program[0])) {
      console.error(`${name}'s uploads are skipped. "npm --prefix hosts ci" installs it.`);
      continue;
    }
    const [version] = /\d+\.\d+/.exec(execFileSync(program[0], ['--version'], { encoding: 'utf8', env }));
    for (const client of clients) {
      await upload(program, client, 'openFile', true);
      const results = { openFile: [], openAsBlob: [] };
      for (let round = 0; round < rounds; round++) {
        for (const opener of round % 2 ? openers.toReversed() : openers) {
          results[opener].push(await upload(program, client, opener));
        }
      }
      const medians = (key) => {
        const [value, base] = openers.map((opener) => median(results[opener].map((result) => result[key])));
        return { value, base };
      };
      rows.push({ title: `${name} ${version}, ${client}`, seconds: medians('seconds'), peak: medians('peak') });
    }
  }
  server.close();
  return { mib: FILE_MIB, rows };
}
