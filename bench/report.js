// Turns results into Markdown.
import os from 'node:os';
import { importTargetMs } from './import-time.js';
import { hostBlobJobs } from './workload/host-blobs.js';
import { jobs } from './workload/jobs.js';

// One job won by a thousandfold must not hide the others.
const lowestCountedRatio = 0.1;

const formatMs = (ms) => (ms < 0.01 ? '<0.01' : ms.toFixed(ms < 1 ? 2 : ms < 100 ? 1 : 0));
const formatRatio = (ratio) => (ratio === undefined ? '' : ratio < 0.01 ? '<0.01' : ratio.toFixed(2));
const cell = (result) => (result ? result.mark ?? formatMs(result.ms) : '');
const verdict = (met) => (met ? 'met' : '**missed**');

function table(header, rows, textColumns = 1) {
  const rule = header.map((_, column) => (column < textColumns ? '---' : '---:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function compare({ id, results }) {
  const { ours, floor, ...peers } = results;
  const over = (ms) => (ours.mark || !Number.isFinite(ms) ? undefined : ours.ms / ms);
  const fastest = Math.min(...Object.values(peers).map(({ ms = Infinity }) => ms));
  return { title: jobs[id].title, results, toPeer: over(fastest), toFloor: over(floor?.ms) };
}

function targetTable(rows, targets) {
  const lines = [];
  // A job that ours did not finish has no ratio, and must not make a target easier.
  const finished = rows.every(({ results }) => !results.ours.mark);
  const add = (name, ratio, limit, job = '') => {
    lines.push([name, job, formatRatio(ratio), limit, verdict(finished && ratio <= limit)]);
  };
  const worstFirst = (key) => rows.filter((row) => row[key] !== undefined).sort((a, b) => b[key] - a[key]);

  const byPeer = worstFirst('toPeer');
  if (byPeer.length) {
    const logs = byPeer.map(({ toPeer }) => Math.log(Math.max(toPeer, lowestCountedRatio)));
    const mean = Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
    add(`Geometric mean, ratios below ${lowestCountedRatio} counted as that`, mean, targets.mean, `all ${logs.length}`);
    add('Worst against the fastest correct peer', byPeer[0].toPeer, targets.worst, byPeer[0].title);
  }
  return lines.length ? table(['Target', 'Job', 'Ratio', 'At most', 'Result'], lines, 2) : '';
}

function notes(rows) {
  const titles = new Map();
  for (const { title, results } of rows) {
    for (const [name, { mark, reason, way }] of Object.entries(results)) {
      const note = reason ? `${name}, ${mark}: ${reason}` : way && `floor: ${way}`;
      if (note) titles.set(note, [...titles.get(note) ?? [], title]);
    }
  }
  return [...titles].map(([note, list]) => `- ${note} (${list.join('; ')})`).sort().join('\n');
}

export function hostReport({ title, about }, names, measured, targets) {
  const rows = measured.map(compare);
  const header = ['Job', ...names, 'floor', 'ours / peer', 'ours / floor', 'ours, range of rounds'];
  const body = rows.map(({ title, results, toPeer, toFloor }) => [
    title,
    ...[...names, 'floor'].map((name) => cell(results[name])),
    formatRatio(toPeer),
    formatRatio(toFloor),
    results.ours.mark ? '' : `${formatMs(results.ours.min)}–${formatMs(results.ours.max)}`,
  ]);
  const blocks = [`## ${title}`, about, table(header, body), notes(rows), targetTable(rows, targets)];
  return blocks.filter(Boolean).join('\n\n');
}

export function hostBlobReport(hosts) {
  const rows = hosts.flatMap(({ name, title, measured }) => measured.map(({ id, results: { ours } }) => {
    const limit = hostBlobJobs[id].limits?.[name];
    const ratio = ours.mark ? undefined : ours.ms / ours.bareMs;
    const times = ours.mark ? [`${ours.mark}: ${ours.reason}`, ''] : [ours.ms, ours.bareMs].map(formatMs);
    const target = limit ? [limit, verdict(ratio <= limit)] : ['', ''];
    return [title, hostBlobJobs[id].title, ...times, formatRatio(ratio), ...target];
  }));
  const header = ['Host', 'Job', 'our FileReader', 'bare method', 'Ratio', 'At most', 'Result'];
  return `## The host's own blobs\n\n${table(header, rows, 2)}`;
}

export function sizeReport(sizes) {
  const bytes = (count) => count?.toLocaleString('en-US') ?? '';
  const rows = sizes.map(({ title, minified, gzipped, budget }) => {
    return [title, bytes(minified), bytes(gzipped), bytes(budget), budget ? verdict(gzipped <= budget) : ''];
  });
  return `## Size\n\n${table(['Bytes added to a page', 'Minified', 'Gzipped', 'At most', 'Result'], rows)}`;
}

export function scriptReport({ title }, cases) {
  const rows = cases.map(({ name, ms }) => [`\`dist/${name}\``, formatMs(ms)]);
  return `## Time to load a script\n\n${table([`Compiled and run in a new page, ${title}`, 'ms'], rows)}`;
}

export function importReport(cases) {
  const rows = cases.map(({ version, load, ms }) => {
    return [version, `\`${load}()\``, formatMs(ms), importTargetMs, verdict(ms <= importTargetMs)];
  });
  return `## Time to import\n\n${table(['Node', 'Loaded by', 'ms', 'At most', 'Result'], rows, 2)}`;
}

export function preamble(rounds) {
  const memory = Math.round(os.totalmem() / 2 ** 30);
  return [
    `${os.cpus()[0]?.model}, ${os.availableParallelism()} cores, ${memory} GiB, ${os.type()} ${os.arch()}.`,
    `Times are milliseconds, the median of ${rounds} ${rounds === 1 ? 'round' : 'rounds'}.`,
    '"ours / peer" is against the fastest correct peer; "lacks" means it does not have the feature.',
  ].join('\n');
}
