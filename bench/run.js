// The benchmark's command line. Markdown goes to standard output, progress to standard error.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureSize, uses } from '../scripts/sizes.js';
import { benchFolder, exportedFile, root } from './checkout.js';
import * as chromium from './hosts/chromium.js';
import * as node from './hosts/node.js';
import { measureImport } from './import-time.js';
import { hostBlobReport, hostReport, importReport, preamble, scriptReport, sizeReport } from './report.js';
import { runRounds } from './rounds.js';
import { hostBlobJobs } from './workload/host-blobs.js';
import { jobs } from './workload/jobs.js';

const hosts = { node, chromium };
const allPeers = Object.values(hosts).flatMap(({ peers }) => peers);

const usage = `Usage: node bench/run.js [options]
  --host node|chromium  one host only
  --only SUBSTRING      only the jobs whose title contains it, or one table: size, "host's", script, import, upload
  --rounds N            rounds to take the median of (default 4)
  --peers a,b           only these of ${allPeers.join(', ')} ("" for none)
  --keep-pages          in Node, have glibc's malloc keep freed pages: steadier, but not what users run on
  --update-docs         put a whole run in docs/performance.md`;

function refuse(message) {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const flags = { 'keep-pages': { type: 'boolean' }, 'update-docs': { type: 'boolean' } };
  const { values } = parseArgs({
    options: { host: text(), only: text(''), rounds: text('4'), peers: text(), ...flags },
  });
  const rounds = Number(values.rounds);
  const peers = values.peers?.split(',').filter(Boolean) ?? allPeers;
  const unknown = peers.find((name) => !allPeers.includes(name));
  if (values.host !== undefined && !Object.hasOwn(hosts, values.host)) throw new Error(`No host is "${values.host}".`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number above 0.');
  if (unknown) throw new Error(`No peer is "${unknown}".`);
  if (values['update-docs'] && (values.host || values.only || values.peers !== undefined || values['keep-pages'])) {
    throw new Error('--update-docs goes with no option but --rounds.');
  }

  const wanted = (title, host) => {
    return (values.host ?? host) === host && title.toLowerCase().includes(values.only.toLowerCase());
  };
  const idsOf = (table, name, group = '') => Object.keys(table).filter((id) => {
    return (table[id].host ?? name) === name && wanted(group + table[id].title, name);
  });
  const plans = Object.entries(hosts).map(([name, host]) => ({
    name,
    host,
    ids: [...idsOf(jobs, name), ...idsOf(hostBlobJobs, name, "The host's blobs: ")],
    timeScripts: name === 'chromium' && wanted('Time to load a script', name),
    names: ['ours', ...host.peers.filter((peer) => peers.includes(peer))],
  })).filter(({ ids, timeScripts }) => ids.length || timeScripts);
  const weigh = wanted('Size', values.host);
  const timeImport = wanted('Time to import', 'node');
  const upload = wanted('Uploading', 'node');
  if (!(plans.length || timeImport || weigh || upload)) throw new Error(`No job's title contains "${values.only}".`);
  const { 'keep-pages': keepPages, 'update-docs': updateDocs } = values;
  return { plans, weigh, timeImport, upload, rounds, keepPages, updateDocs };
}

let options;
try {
  options = readOptions();
} catch (error) {
  refuse(error.message);
}
if (!fs.existsSync(exportedFile('.'))) refuse('The package is not built. Run "npm run build" first.');

const { plans, weigh, timeImport, upload, rounds, keepPages, updateDocs } = options;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));
process.on('SIGINT', () => process.exit(130));

const printed = [];
function print(text) {
  printed.push(text);
  console.log(`${text}\n`);
}

print(preamble(rounds));
if (weigh) print(sizeReport(await Promise.all(uses.map(async (use) => ({ ...use, ...(await measureSize(use)) })))));

const onHostBlobs = [];
let scripts;
for (const { name, host, ids, names, timeScripts } of plans) {
  const opened = await host.open({ scratch, keepPages });
  const measured = await runRounds(opened, ids, names, rounds);
  const onOwnBlobs = measured.filter(({ id }) => jobs[id]);
  if (onOwnBlobs.length) print(hostReport(opened, names, onOwnBlobs, host.targets));
  onHostBlobs.push({ name, title: opened.title, measured: measured.filter(({ id }) => hostBlobJobs[id]) });
  if (timeScripts) scripts = scriptReport(opened, await opened.timeScripts(rounds));
  // A missed target may be noise; a job that ours got wrong is not.
  if (measured.some(({ results }) => results.ours.mark)) process.exitCode = 1;
}
if (onHostBlobs.some(({ measured }) => measured.length)) print(hostBlobReport(onHostBlobs));
if (scripts) print(scripts);
if (timeImport) print(importReport(measureImport(scratch, rounds)));
if (upload) {
  console.error('Uploading');
  const table = execFileSync(process.execPath, [path.join(benchFolder, 'upload.js')], { encoding: 'utf8' });
  print(`## Uploading a file from the disk\n\n${table.trim()}`);
}

if (updateDocs && !process.exitCode) {
  const page = path.join(root, 'docs/performance.md');
  const run = /(?<=<!-- bench -->\n)[^]*(?=<!-- \/bench -->)/;
  fs.writeFileSync(page, fs.readFileSync(page, 'utf8').replace(run, () => `\n${printed.join('\n\n')}\n\n`));
}
