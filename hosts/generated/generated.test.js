// The hosts that nobody named: each global that src/ uses is broken in each way, and the main job runs there. Every
// result must be right or a clear error, as judge.js defines it. One host, from hosts/:
//
//   GATE_ONLY='^MessageChannel is a stub' npx mocha --no-config generated/generated.test.js --fgrep Chromium
//
// GATE_PACKAGE=folder judges another checkout's build and source. GATE_PATIENCE=3000 takes 3 s for a hang.
import assert from 'node:assert/strict';
import path from 'node:path';
import { packageFolder } from '../support/files.js';
import { startServer } from '../support/server.js';
import { isClear, judge } from './judge.js';
import { places } from './places.js';
import { isLanguage, readSource } from './source.js';

const only = new RegExp(process.env.GATE_ONLY ?? '');
const patience = Number(process.env.GATE_PATIENCE) || undefined;
const faults = ['absent', 'a stub', 'an unrelated class', "another realm's"];

/** Faults that are more than one global's. */
const otherHosts = [
  ...[['URL.createObjectURL'], ['Blob', 'File'], ['Blob', 'File', 'FileList', 'FileReader']]
    .flatMap((broken) => ['absent', 'a stub'].map((fault) => ({ broken, fault }))),
  {
    broken: ['FileReader', ...['text', 'arrayBuffer', 'bytes', 'stream'].map((method) => `Blob.prototype.${method}`)],
    fault: 'absent',
  },
];

function hostsFor(names) {
  // The language's own built-ins are never missing, but a sandbox such as Jest's hands in another realm's.
  const faultsOf = (name) => {
    if (name === 'globalThis') return ['absent'];
    return isLanguage(name) ? ["another realm's"] : faults;
  };
  return [...names.flatMap((name) => faultsOf(name).map((fault) => ({ broken: [name], fault }))), ...otherHosts];
}

const titleOf = ({ broken, fault }) => `${broken.join(' + ')} is ${fault}`;

/** Steps with the same problem are mostly one fault, so they share a line. */
function describeFaults(host, found) {
  const steps = new Map();
  for (const { title, problem } of found) steps.set(problem, [...(steps.get(problem) ?? []), title]);
  const some = (list) => list.slice(0, 4).join('; ') + (list.length > 4 ? `; and ${list.length - 4} more` : '');
  return [...steps].map(([problem, list]) => `${titleOf(host)}: ${problem}\n    in ${some(list)}`);
}

describe('Generated hosts', function () {
  // Only there to end a hang, so it leaves room for a busy machine.
  this.timeout(1800000);
  let source;
  before(() => void (source = readSource(path.join(packageFolder, 'src'))));

  it('take from the source a global in each of the ways that it names one', () => {
    const expected = ['Uint8Array', 'TextDecoder', 'MessageChannel', 'Bun', 'FormData', 'structuredClone'];
    assert.deepEqual(expected.filter((name) => !source.names.includes(name)), []);
  });

  it("take no engine's error for a clear one, nor one of ours that names something else", () => {
    const verdicts = [
      'TypeError: This host has no working URL.',
      'TypeError: URL is not a constructor',
      'TypeError: Invalid URL',
      'TypeError: This host has no working Blob.',
      'TypeError: This host has no working URL: t is not a function',
    ].map((message) => isClear(message, ['URL'], ['This host has no working']));
    assert.deepEqual(verdicts, [true, false, false, false, false]);
  });

  for (const [name, { runs, start }] of Object.entries(places)) {
    describe(`in ${name}`, () => {
      let server;
      let place;
      before(async () => {
        server = await startServer({ '/empty.html': '<!doctype html><body>' });
        place = await start(server.origin);
      });
      after(async () => {
        server?.close();
        await place?.close();
      });

      /** The verdict on each run, or none if this place cannot have the fault. */
      async function verdictsOn(host) {
        const run = (builds) => place.run({ ...host, origin: server.origin, patience }, builds);
        let alone;
        const verdicts = [];
        for (const builds of runs) {
          const report = await run(builds);
          if (!report) break;
          verdicts.push(await judge(host, report, source.phrases, () => (alone ??= run([]))));
        }
        return verdicts;
      }

      it('do the whole job right when nothing is broken', async () => {
        const verdicts = await verdictsOn({ broken: [] });
        assert.deepEqual(verdicts.map(({ faults }) => faults), runs.map(() => []));
        for (const { counts } of verdicts) assert.ok(counts.right > 30, `Only ${counts.right} steps ran.`);
      });

      it('give the right result or a clear error', async function () {
        const queue = hostsFor(source.names).filter((host) => only.test(titleOf(host)));
        const total = { made: 0, right: 0, clear: 0, hosts: 0 };
        const problems = [];
        await Promise.all(Array.from({ length: 4 }, async () => {
          for (let host = queue.shift(); host; host = queue.shift()) {
            const verdicts = await verdictsOn(host);
            if (verdicts.length > 0) total.made++;
            for (const { counts } of verdicts) for (const key in counts) total[key] += counts[key];
            problems.push(...describeFaults(host, verdicts.flatMap(({ faults }) => faults)));
          }
        }));
        this.test.title += ` (${total.made} hosts: ${total.right} right, ${total.clear} clear errors, `
          + `${total.hosts} fail alike without us)`;
        if (problems.length > 0) throw new Error(`\n${problems.sort().join('\n')}`);
        if (!process.env.GATE_ONLY) assert.ok(total.made > 100, `Only ${total.made} hosts could be made.`);
      });
    });
  }
});
