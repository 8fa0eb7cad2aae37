// Runs each job in a new process of the runtime that runs the command.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { JobHost, Message } from './job.js';
import { type Program, startProgram, temporaryFolder } from './programs.js';

function runtimeArguments(): string[] {
  if (process.versions.deno) return ['run', '--allow-all'];
  // A loader that the user gave Node serves the subject too. Some of WPT's tests call gc().
  return process.versions.bun ? ['--no-install'] : [...process.execArgv, '--expose-gc'];
}

export function runtimeHost(): JobHost {
  const script = fileURLToPath(new URL('in-runtime.mjs', import.meta.url));
  let program: Program | undefined;
  let poll: ReturnType<typeof setInterval> | undefined;

  async function stop(): Promise<void> {
    clearInterval(poll);
    await program?.close();
  }

  return {
    start(job, receive) {
      // A file is the one channel that every runtime has on every system, and that the subject's output cannot reach.
      const file = path.join(temporaryFolder(), 'messages');
      writeFileSync(file, '');
      let count = 0;
      function read(): void {
        const lines = readFileSync(file, 'utf8').split('\n').slice(count, -1);
        count += lines.length;
        lines.forEach((line) => receive(JSON.parse(line) as Message));
      }
      const args = [...runtimeArguments(), script, JSON.stringify(job), file];
      // What the subject prints must stay out of a report.
      program = startProgram('the process', process.execPath, args, { stdio: ['ignore', 2, 2] });
      poll = setInterval(read, 40);
      return Promise.resolve({ ended: program.ended.finally(read) });
    },
    stop,
    close: stop,
  };
}
