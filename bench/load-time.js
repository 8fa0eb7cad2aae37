// What loading an entry adds to a new process, in a project that depends on the package.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { benchFolder, newestNode, root } from './checkout.js';
import { median } from './workload/timing.js';

const packages = { 'file-api-polyfill': root, 'blob-polyfill': path.join(benchFolder, 'node_modules/blob-polyfill') };

const program = (load, name) => `
const start = performance.now();
const entry = ${load}('${name}');
const ms = performance.now() - start;
if (new ((entry.default ?? entry).Blob ?? Blob)(['é']).size !== 2) throw new Error('${name} gave no working Blob');
console.log(ms);
`;

const loading = (title, load, file, subpath = '') => ({
  title,
  against: 'blob-polyfill',
  host: 'node',
  measure(scratch, rounds) {
    const project = fs.mkdtempSync(path.join(scratch, 'project-'));
    fs.mkdirSync(path.join(project, 'node_modules'));
    const sides = Object.entries(packages).map(([name, folder]) => {
      fs.symlinkSync(folder, path.join(project, 'node_modules', name), 'junction');
      const main = path.join(project, `${name}-${file}`);
      fs.writeFileSync(main, program(load, folder === root ? name + subpath : name));
      return { main, times: [] };
    });
    for (let run = 0; run < rounds * 9; run++) {
      for (const { main, times } of sides) times.push(Number(execFileSync(newestNode, [main])));
    }
    const [value, base] = sides.map(({ times }) => median(times));
    return { value, base };
  },
});

export const loads = {
  require: loading('`require`, main entry', 'require', 'main.cjs'),
  import: loading('`import`, main entry', 'await import', 'main.mjs'),
  requirePolyfill: loading('`require`, `/polyfill`', 'require', 'main.cjs', '/polyfill'),
};
