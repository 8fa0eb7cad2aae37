// Runs each implementation in a process of the newest Node.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { installedVersion, newestNode } from '../checkout.js';
import { diskBytes } from '../workload/jobs.js';
import { implementations } from './node-implementations.js';

export const peers = Object.keys(implementations).filter((name) => name !== 'ours');
export const targets = { mean: 0.5, worst: 1.15, floor: 1.3 };

export async function open(scratch) {
  const diskFile = path.join(scratch, 'random.bin');
  fs.writeFileSync(diskFile, diskBytes());

  async function start(name) {
    const worker = path.join(import.meta.dirname, 'node-worker.js');
    const child = fork(worker, [name, diskFile], { execPath: newestNode, execArgv: ['--expose-gc'] });
    const exit = once(child, 'exit');
    const died = async () => {
      const [code, signal] = await exit;
      throw new Error(`the process of ${name} ended with ${signal ?? code}`);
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

  return {
    title: `Node ${execFileSync(newestNode, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()}`,
    versions: peers.filter((name) => name !== 'node').map((name) => `${name} ${installedVersion(name)}`),
    start,
  };
}
