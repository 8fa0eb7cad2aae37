// The benchmark's command line. Markdown goes to standard output, progress to standard error.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { exportedFile } from './checkout.js';
import * as chromium from './hosts/chromium.js';
import * as node from './hosts/node.js';
import { measureImport } from './import-time.js';
import { hostReport, importReport, preamble } from './report.js';
import { runRounds } from './rounds.js';
import { jobs } from './workload/jobs.js';

const hosts = { node, chromium };
const allPeers = Object.values(hosts).flatMap(({ peers }) => peers);

const usage = `Usage: node bench/run.js [options]
  --host node|chromium  one host only
  --only SUBSTRING      only the jobs whose title contains it ("import" for the time to import)
  --rounds N            rounds to take the median of (default 4)
  --peers a,b           only these of ${allPeers.join(', ')} ("" for none)
  --stock-malloc        leave glibc's malloc as it is in Node: what users see, but far noisier`;

function refuse(message) {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const { values } = parseArgs({
    options: { host: text(), only: text(''), rounds: text('4'), peers: text(), 'stock-malloc': { type: 'boolean' } },
  });
  const rounds = Number(values.rounds);
  const peers = values.peers?.split(',').filter(Boolean) ?? allPeers;
  const unknown = peers.find((name) => !allPeers.includes(name));
  if (values.host !== undefined && !Object.hasOwn(hosts, values.host)) throw new Error(`No host is "${values.host}".`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number above 0.');
  if (unknown) throw new Error(`No peer is "${unknown}".`);

  const wanted = (title, host) => {
    return (values.host ?? host) === host && title.toLowerCase().includes(values.only.toLowerCase());
  };
  const plans = Object.entries(hosts).map(([name, host]) => ({
    host,
    ids: Object.keys(jobs).filter((id) => (jobs[id].host ?? name) === name && wanted(jobs[id].title, name)),
    names: ['ours', ...host.peers.filter((peer) => peers.includes(peer))],
  })).filter(({ ids }) => ids.length);
  const timeImport = wanted('Time to import', 'node');
  if (!plans.length && !timeImport) throw new Error(`No job's title contains "${values.only}".`);
  return { plans, timeImport, rounds, stockMalloc: values['stock-malloc'] };
}

let options;
try {
  options = readOptions();
} catch (error) {
  refuse(error.message);
}
if (!fs.existsSync(exportedFile('.'))) refuse('The package is not built. Run "npm run build" first.');

const { plans, timeImport, rounds, stockMalloc } = options;
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));
process.on('SIGINT', () => process.exit(130));

console.log(preamble(rounds));
for (const { host, ids, names } of plans) {
  const opened = await host.open({ scratch, stockMalloc });
  const measured = await runRounds(opened, ids, names, rounds);
  console.log(`\n${hostReport(opened, names, measured, host.targets)}`);
  // A missed target may be noise; a job that ours got wrong is not.
  if (measured.some(({ results }) => results.ours.mark)) process.exitCode = 1;
}
if (timeImport) console.log(`\n${importReport(measureImport(scratch, rounds))}`);
