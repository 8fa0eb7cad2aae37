// What loading the main entry adds to a fresh process, in a project that depends on the package.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { newestNode, root } from './checkout.js';
import { median } from './workload/measure.js';

export const importTargetMs = 15;

const program = (load) => `
const start = performance.now();
const { Blob } = ${load}('file-api-polyfill');
const ms = performance.now() - start;
if (new Blob(['é']).size !== 2) throw new Error('The main entry gave no working Blob');
console.log(JSON.stringify({ ms, version: process.versions.node }));
`;

export function measureImport(scratch, rounds) {
  fs.mkdirSync(path.join(scratch, 'node_modules'));
  fs.symlinkSync(root, path.join(scratch, 'node_modules/file-api-polyfill'), 'junction');
  const files = { 'await import': path.join(scratch, 'main.mjs'), require: path.join(scratch, 'main.cjs') };
  for (const [load, file] of Object.entries(files)) fs.writeFileSync(file, program(load));

  const cases = [...new Set([newestNode, process.execPath])].flatMap((node) => {
    return Object.keys(files).map((load) => ({ node, load, runs: [] }));
  });
  for (let i = 0; i < rounds * 5; i++) {
    for (const { node, load, runs } of cases) runs.push(JSON.parse(execFileSync(node, [files[load]])));
  }
  return cases.map(({ load, runs }) => ({ load, version: runs[0].version, ms: median(runs.map(({ ms }) => ms)) }));
}
