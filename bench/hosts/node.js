// Runs each implementation in a process of the newest Node.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { installedVersion, newestNode } from '../checkout.js';
import { diskBytes } from '../workload/jobs.js';
import { implementations } from './node-implementations.js';

export const peers = Object.keys(implementations).filter((name) => name !== 'ours' && name !== 'forced');

export async function open(scratch) {
  const diskFile = path.join(scratch, 'random.bin');
  fs.writeFileSync(diskFile, diskBytes());

  async function start(name) {
    const worker = path.join(import.meta.dirname, 'node-worker.js');
    const options = { execPath: newestNode, execArgv: ['--expose-gc'], silent: true };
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

  const versions = peers.filter((name) => name !== 'native').map((name) => `${name} ${installedVersion(name)}`);
  return {
    title: `Node ${execFileSync(newestNode, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()}`,
    about: versions.join(', '),
    start,
  };
}
