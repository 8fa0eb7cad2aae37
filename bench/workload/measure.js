// Times one job inside the process or page of one implementation.
import { Wrong, checkResult } from './checks.js';
import { MiB } from './data.js';
import { floors } from './floors.js';
import { hostBlobJobs, waysOf } from './host-blobs.js';
import { jobs } from './jobs.js';

const budgetMs = 250;
const minSamples = 3;
const slowMs = 400;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

async function timeOnce(run, expected) {
  await new Promise((resolve) => setTimeout(resolve));
  const start = performance.now();
  const pieces = [await run()].flat();
  // Reading a character makes V8 flatten a string that was only concatenated, and costs nothing on a flat one.
  const characters = pieces.map((piece) => typeof piece === 'string' && piece.charCodeAt(piece.length >> 1));
  const ms = performance.now() - start;
  // Kept reachable, so that the optimizer cannot drop the reads.
  globalThis.benchmarkSink = characters;
  checkResult(pieces, expected);
  return ms;
}

// Garbage is collected before a job but not between its runs: an implementation pays for the garbage it makes.
async function time(run, expected) {
  globalThis.gc();
  const warmUp = await timeOnce(run, expected);
  if (warmUp > slowMs) return timeOnce(run, expected);
  const samples = [];
  const end = performance.now() + budgetMs;
  while (samples.length < minSamples || performance.now() < end) samples.push(await timeOnce(run, expected));
  return median(samples);
}

async function outcomeOf(work) {
  try {
    return await work();
  } catch (error) {
    return error instanceof Wrong ? { mark: 'wrong', reason: error.message } : { mark: 'fails', reason: `${error}` };
  }
}

async function measureFloor(id, context) {
  const input = jobs[id].prepare(context);
  const outcomes = [];
  for (const [way, run] of Object.entries(floors[id])) {
    if (run) outcomes.push(await outcomeOf(async () => ({ way, ms: await time(() => run(input), input.expected) })));
  }
  const [fastest] = outcomes.filter(({ mark }) => !mark).sort((a, b) => a.ms - b.ms);
  return fastest ?? outcomes[0] ?? { mark: 'lacks' };
}

async function measureImplementation(api, { needs = [], probes = [], prepare, isMadeBefore, run }, context) {
  const has = (name) => [api, api.Blob.prototype, api.FileReader?.prototype].some((owner) => owner?.[name]);
  if (!needs.every(has)) return { mark: 'lacks' };
  // Small and large inputs often take different paths.
  for (const probe of probes) for (const size of [64, MiB]) await probe(api, size);
  const input = prepare(context);
  if (isMadeBefore) input.blob = new api.Blob([input.bytes]);
  return { ms: await time(() => run(api, input), input.expected) };
}

/** The two ways take turns in one process, on the same blobs. */
async function measureOnHostBlobs(api, job) {
  const { blobs, expected } = job.prepare();
  const ways = waysOf(job, api, blobs).map((run) => ({ run, samples: [] }));
  for (const { run } of ways) await timeOnce(run, expected);
  const end = performance.now() + 4 * budgetMs;
  while (ways[0].samples.length < minSamples || performance.now() < end) {
    // Neither always inherits the other's garbage.
    const order = ways[0].samples.length % 2 ? ways.toReversed() : ways;
    for (const { run, samples } of order) samples.push(await timeOnce(run, expected));
  }
  const [ms, bareMs] = ways.map(({ samples }) => median(samples));
  return { ms, bareMs };
}

/** Gives `{ ms }`, or `{ mark, reason }` when there is no time to report. A null `api` times the job's floor. */
export async function measure(api, id, context) {
  const outcome = await outcomeOf(() => {
    if (hostBlobJobs[id]) return measureOnHostBlobs(api, hostBlobJobs[id]);
    return api === null ? measureFloor(id, context) : measureImplementation(api, jobs[id], context);
  });
  // Otherwise the collector could run while another implementation is being timed.
  globalThis.gc();
  return outcome;
}
