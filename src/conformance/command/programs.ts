// Child processes and temporary folders, none of which outlives this process.
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export interface Program {
  child: ChildProcess;
  /** Resolves, to what happened, once it has ended. */
  ended: Promise<string>;
  close(): Promise<void>;
}

const running = new Set<() => void>();
let scratch: string | undefined;

process.once('exit', () => {
  running.forEach((kill) => kill());
  if (scratch) rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

export function temporaryFolder(): string {
  scratch ??= mkdtempSync(path.join(tmpdir(), 'file-api-conformance-'));
  return mkdtempSync(scratch + path.sep);
}

/** The first of `places` that exists. A bare name is looked for on the PATH. */
export function findProgram(...places: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return places
    .flatMap((place) => (path.isAbsolute(place) ? [place] : folders.map((folder) => path.join(folder, place))))
    .find((file) => existsSync(file));
}

/** `name` is what a message calls it. `signal` is what ends it. */
export function startProgram(
  name: string,
  file: string,
  args: string[],
  { signal = 'SIGKILL', ...options }: Omit<SpawnOptions, 'signal'> & { signal?: NodeJS.Signals } = {},
): Program {
  const child = spawn(file, args, { stdio: 'ignore', ...options });
  const kill = (): void => void child.kill(signal);
  running.add(kill);
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(`${name} could not be started: ${error.message}`));
    child.on('exit', (code, cause) => resolve(`${name} ended with ${cause ?? `exit code ${String(code)}`}`));
  }).finally(() => running.delete(kill));
  return {
    child,
    ended,
    async close() {
      kill();
      await ended;
    },
  };
}
