// The process of one implementation: answers each job it is sent with the outcome.
import { KiB, MiB } from '../workload/data.js';
import { jobs } from '../workload/jobs.js';
import { measure } from '../workload/measure.js';
import { implementations } from './node-implementations.js';

/**
 * Leaves free room in the heap, as a program has that has run for a while. Without it, glibc hands freed pages back to
 * the kernel or not by its recent history, and fresh ones can cost ten times the copy into them. It trims only the top
 * of its heap, so keeping the last few buffers keeps the room below them.
 */
function leaveRoom() {
  const buffers = Array.from({ length: (192 * MiB) / (64 * KiB) }, () => new Uint8Array(64 * KiB).fill(1));
  return buffers.slice(-16);
}

const [name, diskFile] = process.argv.slice(2);
const api = await implementations[name]();

process.on('message', async (id) => {
  if (jobs[id]) globalThis.topOfHeap ??= leaveRoom();
  process.send(await measure(api, id, { diskFile }));
});
process.on('disconnect', () => process.exit());
process.send('ready');
