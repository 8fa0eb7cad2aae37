// Runs each implementation in a process of the newest Node.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { installedVersion, newestNode } from '../checkout.js';
import { diskBytes } from '../workload/jobs.js';
import { implementations } from './node-implementations.js';

export const peers = Object.keys(implementations).filter((name) => name !== 'ours');
export const targets = { mean: 0.35, worst: 1 };

// glibc hands freed pages back to the kernel, or not, by its recent history, which moves the same two copies between
// 6 and 35 ms. Told to keep them, it leaves the implementation's own work to be timed. Other allocators ignore this.
const keepFreedPages = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: `${2 ** 32}` };

export async function open({ scratch, keepPages }) {
  const env = { ...process.env, ...(keepPages ? keepFreedPages : {}) };
  const diskFile = path.join(scratch, 'random.bin');
  fs.writeFileSync(diskFile, diskBytes());

  async function start(name) {
    const worker = path.join(import.meta.dirname, 'node-worker.js');
    const options = { execPath: newestNode, execArgv: ['--expose-gc'], env, silent: true };
    const child = fork(worker, [name, diskFile], options);
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    const exit = once(child, 'close');
    const died = async () => {
      const [code, signal] = await exit;
      throw new Error(`the process ended with ${signal ?? code}. ${output.match(/^\w*Error.*/m) ?? ''}`.trim());
    };
    const answer = async () => (await Promise.race([once(child, 'message'), died()]))[0];
    await answer();
    return {
      measure(id) {
        child.send(id);
        return answer();
      },
      async stop() {
        child.kill('SIGKILL');
        await exit;
      },
    };
  }

  const versions = peers.filter((name) => name !== 'node').map((name) => `${name} ${installedVersion(name)}`);
  return {
    title: `Node ${execFileSync(newestNode, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()}`,
    about: `${versions.join(', ')}.${keepPages ? ' glibc\'s malloc is set to keep freed pages.' : ''}`,
    start,
  };
}
