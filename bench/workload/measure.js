// Measures one job inside the process or page of one implementation.
import { Wrong } from './checks.js';
import { costs } from './costs.js';
import { MiB } from './data.js';
import { jobs } from './jobs.js';
import { bestOf, timeOnce } from './timing.js';

async function measureJob(api, { needs = [], probes = [], prepare, isMadeBefore, isSmall, run }, context) {
  const has = (name) => [api, api.Blob.prototype, api.FileReader?.prototype].some((owner) => owner?.[name]);
  if (!needs.every(has)) return { mark: 'lacks' };
  // Small and large inputs often take different paths.
  for (const probe of probes) for (const size of [64, MiB]) await probe(api, size);
  const input = prepare(context);
  if (isMadeBefore) input.blob = new api.Blob([input.bytes]);
  const sample = () => {
    // When a bulk job's few large buffers are freed is luck. A small job's garbage is its own steady cost.
    if (!isSmall) globalThis.gc();
    return timeOnce(() => run(api, input), input.expected);
  };
  // Small jobs need longer, until their steps are compiled.
  return { value: await bestOf(sample, isSmall ? 800 : 300) };
}

/** Gives `{ value }`, perhaps with its `base`, or `{ mark, reason }` when there is no figure to report. */
export async function measure(api, id, context) {
  try {
    return await (jobs[id] ? measureJob(api, jobs[id], context) : costs[id].measure(api));
  } catch (error) {
    return error instanceof Wrong ? { mark: 'wrong', reason: error.message } : { mark: 'fails', reason: `${error}` };
  } finally {
    // Otherwise the collector could run while another implementation is being timed.
    globalThis.gc();
  }
}
