// Interleaves the implementations, so that a noisy moment on the machine falls on all of them alike.
import { floors } from './workload/floors.js';
import { hostBlobJobs } from './workload/host-blobs.js';
import { median } from './workload/measure.js';

const limitSeconds = 20;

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

function summarize(outcomes) {
  const marked = outcomes.find(({ mark }) => mark);
  if (marked) return marked;
  const times = outcomes.map(({ ms }) => ms);
  const ways = new Set(outcomes.map(({ way }) => way));
  return {
    ms: median(times),
    min: Math.min(...times),
    max: Math.max(...times),
    way: [...ways].join(' or '),
    bareMs: outcomes[0].bareMs && median(outcomes.map(({ bareMs }) => bareMs)),
  };
}

/** More rounds of a peer that is ten times behind another would only make the run long. */
function isFarBehind(name, outcomes, entries) {
  const isPeer = (other) => other !== 'ours' && other !== 'floor';
  const best = Math.min(...entries.filter(([other]) => isPeer(other)).map(([, [first]]) => first?.ms ?? Infinity));
  return isPeer(name) && outcomes[0]?.ms > 10 * best;
}

/** For each job, what each implementation and the floor gave: the median of the rounds, or a mark. */
export async function runRounds(host, ids, names, rounds) {
  const rows = ids.map((id) => {
    const takingPart = hostBlobJobs[id] ? ['ours'] : [...names, ...(floors[id] ? ['floor'] : [])];
    return { id, entries: takingPart.map((name) => [name, []]) };
  });
  for (let round = 0; round < rounds; round++) {
    console.error(`${host.title}: round ${round + 1} of ${rounds}`);
    // New processes each round, since one process can be lucky with its compiler or its allocator.
    const workers = new Map();
    try {
      for (const { id, entries } of rows) {
        const first = round % entries.length;
        for (const [name, outcomes] of [...entries.slice(first), ...entries.slice(0, first)]) {
          if (outcomes.at(-1)?.mark || isFarBehind(name, outcomes, entries)) continue;
          outcomes.push(await measureIn(workers, host, name, id));
        }
      }
    } finally {
      await Promise.all([...workers.values()].map((worker) => worker.stop()));
    }
  }
  return rows.map(({ id, entries }) => {
    return { id, results: Object.fromEntries(entries.map(([name, outcomes]) => [name, summarize(outcomes)])) };
  });
}
