// The benchmark's command line. Markdown goes to standard output, progress to standard error.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureSize, uses } from '../scripts/sizes.js';
import { exportedFile } from './checkout.js';
import * as chromium from './hosts/chromium.js';
import * as node from './hosts/node.js';
import { loads } from './load-time.js';
import { publish } from './publish.js';
import { costLine, costTable, detailTable, jobTable, machine, scriptLine, sizeTable, uploadTable } from './report.js';
import { runCost, runRounds } from './rounds.js';
import { measureUploads } from './upload.js';
import { costs } from './workload/costs.js';
import { jobs } from './workload/jobs.js';

const hosts = { node, chromium };
const allPeers = [...new Set(Object.values(hosts).flatMap(({ peers }) => peers))];
const allCosts = { ...loads, ...costs };
const tables = {
  size: ['size'],
  script: ['script'],
  costs: Object.keys(allCosts),
  jobs: Object.keys(jobs),
  upload: ['upload'],
};

const usage = `Usage: node bench/run.js [options] [NAME…]
  --host node|chromium  one host only
  --rounds N            new processes for each job (default 3)
  --peers a,b           only these of ${allPeers.join(', ')} ("" for none)
  --update-docs         put the tables in docs/performance.md

A name is a table (${Object.keys(tables).join(', ')}) or one of its rows. With no name, all are measured.
  costs: ${tables.costs.join(' ')}
  jobs: ${tables.jobs.join(' ')}`;

function readOptions() {
  const text = (value) => ({ type: 'string', default: value });
  const { values, positionals } = parseArgs({
    options: { host: text(), rounds: text('3'), peers: text(), 'update-docs': { type: 'boolean' } },
    allowPositionals: true,
  });
  const { host, 'update-docs': updateDocs } = values;
  const rounds = Number(values.rounds);
  const peers = values.peers?.split(',').filter(Boolean) ?? allPeers;
  const names = positionals.length > 0 ? positionals : Object.keys(tables);
  const isTable = (name) => Object.hasOwn(tables, name);
  const ids = names.flatMap((name) => (isTable(name) ? tables[name] : name));

  if (host !== undefined && !Object.hasOwn(hosts, host)) throw new Error(`No host is "${host}".`);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number above 0.');
  for (const peer of peers) if (!allPeers.includes(peer)) throw new Error(`No peer is "${peer}".`);
  for (const id of ids) if (!Object.values(tables).flat().includes(id)) throw new Error(`No job is "${id}".`);
  if (updateDocs && (host || values.peers !== undefined || !names.every(isTable))) {
    throw new Error('--update-docs takes whole tables, on both hosts and with every peer.');
  }
  if (!fs.existsSync(exportedFile('.'))) throw new Error('The package is not built. Run "npm run build" first.');
  return { hostNames: host ? [host] : Object.keys(hosts), ids, peers, rounds, updateDocs };
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}
const { hostNames, ids, peers, rounds, updateDocs } = options;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'file-api-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));
process.on('SIGINT', () => process.exit(130));

const blocks = {};
if (ids.includes('size')) {
  blocks.size = sizeTable(await Promise.all(uses.map(async (use) => ({ ...use, ...(await measureSize(use)) }))));
}

const measured = [];
for (const name of hostNames) {
  const runsHere = (table) => ids.filter((id) => table[id] && (table[id].host ?? name) === name);
  const [jobIds, costIds] = [runsHere(jobs), runsHere(allCosts)];
  const timesScripts = name === 'chromium' && ids.includes('script');
  if (jobIds.length + costIds.length === 0 && !timesScripts) continue;

  const host = { ...(await hosts[name].open(scratch)), jobResults: {}, costResults: {} };
  measured.push(host);
  if (timesScripts) blocks.script = scriptLine(await host.timeScripts(rounds));
  for (const id of costIds) {
    host.costResults[id] = loads[id] ? loads[id].measure(scratch, rounds) : await runCost(host, id, rounds);
    console.error(`${host.title}, ${id}: ${costLine(host.costResults[id])}`);
  }
  if (jobIds.length > 0) {
    const names = ['ours', ...hosts[name].peers.filter((peer) => peers.includes(peer))];
    host.jobResults = await runRounds(host, jobIds, names, rounds);
    console.log(`${detailTable(host)}\n`);
  }
  // A slow job may be noise; one that ours got wrong is not.
  const ours = [...Object.values(host.costResults), ...Object.values(host.jobResults).map((results) => results.ours)];
  if (ours.some(({ mark }) => mark)) process.exitCode = 1;
}

const [costIds, jobIds] = [allCosts, jobs].map((table) => ids.filter((id) => table[id]));
if (costIds.length > 0) blocks.costs = costTable(measured, costIds.map((id) => [id, allCosts[id]]));
if (jobIds.length > 0) blocks.jobs = jobTable(measured, jobIds);
if (ids.includes('upload')) blocks.upload = uploadTable(await measureUploads(scratch, rounds));
if (costIds.length + jobIds.length > 0) blocks.machine = machine(rounds);
publish(blocks, updateDocs && !process.exitCode);
