// Random programs of read, abort and re-read, against https://w3c.github.io/FileAPI/#eventInvariants
import fc from 'fast-check';
import { equal, ok, throws } from '../harness/assert.js';
import { foreignBlob } from '../harness/foreign-blob.js';
import { EVENT_TYPES } from '../harness/reading.js';

const action = fc.constantFrom('abort', 'abort', 'read small', 'read empty', 'read large', 'read unreadable');
const actions = fc.array(action, { maxLength: 3 });
// Each step waits for its event, then acts in the handler or in a promise callback after it.
const step = fc.record({ on: fc.constantFrom(...EVENT_TYPES), deferred: fc.boolean(), actions });
const program = fc.record({ opening: actions, steps: fc.array(step, { maxLength: 12, size: 'max' }) });

function plan(name, id, Blob) {
  const text = name === 'read empty' ? '' : `read ${id};`.repeat(name === 'read large' ? 20000 : 1);
  const read = { text, fails: name === 'read unreadable', events: [], loaded: 0, aborted: false };
  if (read.fails) return { ...read, blob: new Blob([foreignBlob(3, () => Promise.reject(new Error('unreadable')))]) };
  if (name !== 'read large') return { ...read, blob: new Blob([text]) };
  // A part that arrives later makes this a read of several chunks.
  return { ...read, text: `${text}\0`, blob: new Blob([text, foreignBlob(1, async () => new ArrayBuffer(1))]) };
}

/** Runs a program, and resolves to its reads, each with its events. */
async function execute({ opening, steps }, { Blob, FileReader, settle }) {
  const reader = new FileReader();
  const pending = [...steps];
  const reads = [];
  const problems = [];
  // A handler can start and abort a read inside abort(), so the loadend of the outer call is not the latest read's.
  const aborting = [];
  // Nor is the loadend after load or error, if a read was started and aborted in between. Only a loading one drops it.
  let awaitingLoadend;
  const isLoading = () => reads.length > 0 && !reads.at(-1).events.some((type) => /^(load|error|abort)$/.test(type));

  // What a listener throws would be reported as uncaught, and never reach fast-check.
  const guarded = (body) => (...args) => {
    try {
      body(...args);
    } catch (error) {
      problems.push(error);
    }
  };

  const perform = guarded((name) => {
    if (name === 'abort') {
      const read = isLoading() && reads.at(-1);
      if (read) read.aborted = true;
      aborting.push(read);
      reader.abort();
      aborting.pop();
      if (read) ok(read.events.includes('abort'), 'abort fires before abort() returns');
      if (read && !isLoading()) equal(read.events.at(-1), 'loadend', 'with no read loading, so does loadend');
    } else if (isLoading()) {
      throws(() => reader.readAsText(new Blob()), 'InvalidStateError');
    } else {
      reads.push(plan(name, reads.length, Blob));
      reader.readAsText(reads.at(-1).blob);
      equal([reader.readyState, reader.result, reader.error], [1, null, null]);
    }
  });

  const observe = guarded(({ type, loaded }) => {
    let read = aborting.at(-1);
    if (!read) {
      read = type === 'loadend' ? awaitingLoadend : reads.at(-1);
      ok(read, 'loadend follows load, error or abort');
      awaitingLoadend = type === 'load' || type === 'error' ? read : undefined;
    }
    read.events.push(type);
    if (type === 'progress') read.loaded = loaded;
    equal(reader.readyState, isLoading() ? 1 : 2, `readyState at ${type}`);
    if (type === 'loadend') equal(reader.readyState, 2, 'a new read drops loadend');
    else equal(reader.result, type === 'load' ? read.text : null, `result at ${type}`);

    const index = pending.findIndex(({ on }) => on === type);
    if (index < 0) return;
    const [{ deferred, actions: names }] = pending.splice(index, 1);
    if (deferred) queueMicrotask(() => names.forEach(perform));
    else names.forEach(perform);
  });

  EVENT_TYPES.forEach((type) => reader.addEventListener(type, observe));
  ['read small', ...opening].forEach(perform);

  // A stalled read ends the wait too, and then fails the invariants.
  const eventCount = () => reads.reduce((sum, read) => sum + read.events.length, 0);
  for (let quietRounds = 0; quietRounds < (isLoading() ? 200 : 1);) {
    const before = eventCount();
    await settle();
    quietRounds = eventCount() === before ? quietRounds + 1 : 0;
  }
  if (problems.length > 0) throw problems[0];
  ok(!awaitingLoadend, 'loadend follows load or error when no read is loading');
  return reads;
}

function checkInvariants(read, isLast) {
  const events = read.events.join(' ');
  const outcome = read.aborted ? 'abort' : read.fails ? 'error' : 'load';
  // Invariants 3, 4 and 5: progress only after loadstart, then one outcome, then at most one loadend.
  ok(new RegExp(`^(loadstart (progress )*)?${outcome}( loadend)?$`).test(events), `${events}, for ${outcome}`);
  // Invariant 1: only a new read excuses loadend.
  if (isLast) equal(read.events.at(-1), 'loadend');
  // Invariant 2: a progress event tells of the last byte.
  if (outcome === 'load') equal([read.events[0], read.loaded], ['loadstart', read.blob.size]);
}

export default ({ describe, it, seed, ...context }) => describe('Programs of read, abort and re-read', () => {
  it('keep the five event invariants, the states and the results', () => fc.assert(
    fc.asyncProperty(program, async (generated) => {
      const reads = await execute(generated, context);
      reads.forEach((read) => checkInvariants(read, read === reads.at(-1)));
    }),
    { seed, numRuns: 1000, includeErrorInReport: true },
  ));
});
