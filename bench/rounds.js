// Interleaves the implementations, so that a noisy moment on the machine falls on all of them alike.
import { costs } from './workload/costs.js';
import { median } from './workload/timing.js';

const limitSeconds = 60;

/** Starts the worker if need be, and ends one that died or ran out of time. */
async function measureIn(workers, host, name, id) {
  let timer;
  let mark = 'fails';
  try {
    if (!workers.has(name)) workers.set(name, await host.start(name));
    const limit = new Promise((resolve, reject) => {
      timer = setTimeout(() => {
        mark = 'cut off';
        reject(new Error(`not done after ${limitSeconds} s`));
      }, limitSeconds * 1000);
    });
    return await Promise.race([workers.get(name).measure(id), limit]);
  } catch (error) {
    const outcome = { mark, reason: error.message };
    await workers.get(name)?.stop();
    workers.delete(name);
    return outcome;
  } finally {
    clearTimeout(timer);
  }
}

/** The best round. Where each round measured its own base, it is the median of their ratios. */
function summarize(outcomes) {
  const marked = outcomes.find(({ mark }) => mark);
  if (marked) return marked;
  if (!outcomes[0].base) return { value: Math.min(...outcomes.map(({ value }) => value)) };
  const ratios = outcomes.map(({ value, base }) => value / base);
  const base = median(outcomes.map((outcome) => outcome.base));
  return { value: median(ratios) * base, base, ratios };
}

/** More rounds of a peer that is far behind another would only make the run long. */
function isFarBehind(name, entries) {
  const peers = Object.keys(entries).filter((other) => other !== 'ours' && other !== 'forced');
  const best = (peer) => Math.min(...entries[peer].map(({ value = Infinity }) => value));
  return peers.includes(name) && entries[name].length > 0 && best(name) > 3 * Math.min(...peers.map(best));
}

/** For each job, what each of `names` gave over the rounds. The jobs of one call share each round's processes. */
export async function runRounds(host, ids, names, rounds) {
  const rows = ids.map((id) => ({ id, entries: Object.fromEntries(names.map((name) => [name, []])) }));
  for (let round = 0; round < rounds; round++) {
    // New processes each round, since one process can be lucky with its compiler or its allocator.
    const workers = new Map();
    const first = round % names.length;
    try {
      for (const { id, entries } of rows) {
        for (const name of [...names.slice(first), ...names.slice(0, first)]) {
          if (entries[name].at(-1)?.mark || (round > 0 && isFarBehind(name, entries))) continue;
          entries[name].push(await measureIn(workers, host, name, id));
        }
      }
    } finally {
      await Promise.all([...workers.values()].map((worker) => worker.stop()));
    }
  }
  return Object.fromEntries(rows.map(({ id, entries }) => {
    return [id, Object.fromEntries(names.map((name) => [name, summarize(entries[name])]))];
  }));
}

/** A cost job's `{ value, base }`, or its mark. */
export async function runCost(host, id, rounds) {
  const sides = Object.values((await runRounds(host, [id], costs[id].sides ?? ['ours'], rounds))[id]);
  return sides.find(({ mark }) => mark) ?? { base: sides[1]?.value, ...sides[0] };
}
