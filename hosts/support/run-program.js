import { execFile } from 'node:child_process';
import { inHosts } from './files.js';

/** Runs a program that must end by itself and succeed, and parses the last line that it prints as JSON. */
export function runProgram(file, args, env = {}) {
  const options = {
    cwd: inHosts('.'),
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 26,
    // Less than mocha's limit, so that no child outlives its test.
    timeout: 170000,
    killSignal: 'SIGKILL',
  };
  return new Promise((resolve, reject) => {
    execFile(file, args, options, (error, stdout) => (error ? reject(error) : resolve(stdout)));
  }).then((stdout) => JSON.parse(stdout.trim().split('\n').pop()));
}
