// The two ways in which a job is timed.
import { checkResult } from './checks.js';

const minSamples = 5;
const slowMs = 150;
const turns = 9;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

let channel;

/** Gives `value` after the host's cheapest task. */
export function nextTask(value) {
  return new Promise((resolve) => {
    if (globalThis.setImmediate) return void setImmediate(resolve, value);
    channel ??= new MessageChannel();
    channel.port1.onmessage = () => resolve(value);
    channel.port2.postMessage(0);
  });
}

export async function timeOnce(run, expected) {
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

/** The least that `sample` gives. Other programs, the compiler and fresh pages can only add to a time. */
export async function bestOf(sample, budgetMs = 300) {
  const samples = [];
  const end = performance.now() + budgetMs;
  const wanted = () => (Math.min(...samples) > slowMs ? 2 : minSamples);
  while (samples.length < wanted() || performance.now() < end) samples.push(await sample());
  return Math.min(...samples);
}

/** The medians of two ways that take turns, from the first call on, as in a program that has just started. */
export async function timeInTurns(ours, theirs, expected) {
  const ways = [ours, theirs].map((run) => ({ run, samples: [] }));
  for (let turn = 0; turn < turns; turn++) {
    // Neither always inherits the other's garbage.
    for (const { run, samples } of turn % 2 ? ways.toReversed() : ways) samples.push(await timeOnce(run, expected));
  }
  const [value, base] = ways.map(({ samples }) => median(samples));
  return { value, base };
}
