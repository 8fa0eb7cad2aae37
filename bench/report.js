// Turns results into Markdown. `hosts` are opened hosts, each with its results by job.
import os from 'node:os';
import { jobs } from './workload/jobs.js';

// One job won by a thousandfold must not hide the others.
const lowestCountedRatio = 0.1;

const figure = (value) => value.toFixed(value < 1 ? 2 : value < 100 ? 1 : 0);
const ratio = (value) => (value < 0.01 ? '<0.01' : value.toFixed(value < 10 ? 2 : 0));

function table(header, rows, textColumns = 1) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const rule = header.map((_, column) => (column < textColumns ? '---' : '---:'));
  return [line(header), `|${rule.join('|')}|`, ...rows.map(line)].join('\n');
}

const comparison = ({ mark, value, base }) => mark ?? `${figure(value)}${base ? ` (${ratio(value / base)}×)` : ''}`;

function againstFastest({ ours, ...peers }) {
  const fastest = Math.min(...Object.values(peers).map(({ value = Infinity }) => value));
  return { ...ours, base: Number.isFinite(fastest) ? fastest : undefined };
}

function meanRatio(results) {
  const compared = Object.values(results).map(againstFastest).filter(({ base }) => base);
  const logs = compared.map(({ value, base }) => Math.log(Math.max(value / base, lowestCountedRatio)));
  return logs.length > 0 ? `${ratio(Math.exp(logs.reduce((sum, log) => sum + log) / logs.length))}×` : '';
}

/** Every implementation's time on one host, and why some have none. */
export function detailTable({ title, about, jobResults }) {
  const rows = Object.entries(jobResults);
  const cells = (results) => Object.values(results).map(({ mark, value }) => mark ?? figure(value));
  const reasons = rows.flatMap(([id, results]) => Object.entries(results)
    .filter(([, { reason }]) => reason)
    .map(([name, { mark, reason }]) => `- ${id}, ${name} ${mark}: ${reason}`));
  const times = table([title, ...Object.keys(rows[0][1])], rows.map(([id, results]) => [id, ...cells(results)]));
  return [about, times, reasons.join('\n')].filter(Boolean).join('\n\n');
}

export function jobTable(hosts, ids) {
  const cell = (results) => (results ? comparison(againstFastest(results)) : '');
  const rows = ids.map((id) => [jobs[id].title, ...hosts.map(({ jobResults }) => cell(jobResults[id]))]);
  const mean = ['Geometric mean', ...hosts.map(({ jobResults }) => meanRatio(jobResults))];
  return table(['Job', ...hosts.map(({ title }) => title)], [...rows, mean]);
}

export function costTable(hosts, costs) {
  const rows = costs.map(([id, { title, against }]) => {
    return [title, against, ...hosts.map(({ costResults }) => (costResults[id] ? comparison(costResults[id]) : ''))];
  });
  return table(['Job', 'Against', ...hosts.map(({ title }) => title)], rows, 2);
}

/** One line for progress: the figure, and each round's ratio or the reason for a mark. */
export function costLine(result) {
  return [comparison(result), result.reason, result.ratios?.map(ratio).join(', ')].filter(Boolean).join('; ');
}

export function uploadTable({ mib, rows }) {
  const cells = rows.map(({ title, seconds, peak }) => [title, comparison(seconds), comparison(peak)]);
  return table([`Uploading ${mib} MiB`, 'Seconds', 'Peak MiB'], cells);
}

export function sizeTable(sizes) {
  return table(['Use', 'Gzipped kB'], sizes.map(({ title, gzipped }) => [title, (gzipped / 1000).toFixed(1)]));
}

export function scriptLine(cases) {
  const times = cases.map(({ name, ms }) => `\`${name}\` ${ms.toFixed(0)} ms`);
  return `Compiling and running a script in Chromium: ${times.join(', ')}.`;
}

/** A load above the count of cores says that other programs slowed the run. */
export function machine(rounds) {
  const cores = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
  return `Measured on ${cores}, ${os.type()}. Rounds: ${rounds}. Load average: ${os.loadavg()[1].toFixed(0)}.`;
}
