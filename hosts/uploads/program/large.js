// Large files, which are sparse: handing one over costs no memory, and sizes past 4 GiB stay right.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import process from 'node:process';
import axios from 'axios';
import * as ours from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { force, isBun, isDeno, isNode20, MiB, origin, sha256, test, write } from './setting.js';
import { formOf, ways } from './ways.js';

const GiB = 2 ** 30;

function sparse(size, marks = {}) {
  const path = write('large.bin', '');
  fs.truncateSync(path, size);
  const fd = fs.openSync(path, 'r+');
  for (const [text, position] of Object.entries(marks)) fs.writeSync(fd, Buffer.from(text), 0, text.length, position);
  fs.closeSync(fd);
  return path;
}

const peak = () => /VmHWM:\s*(\d+)/.exec(status())[1] * 1024;
const status = () => fs.readFileSync('/proc/self/status', 'utf8');

/** Deno lets no program read /proc, so there the resident size is sampled. */
async function assertGrowsLessThan(limit, job) {
  const measure = isDeno ? () => process.memoryUsage().rss : peak;
  const before = measure();
  let most = before;
  const sampler = setInterval(() => (most = Math.max(most, measure())), 20);
  try {
    const kept = await job();
    const growth = Math.max(most, measure()) - before;
    assert.ok(growth < limit, `${Math.round(growth / MiB)} MiB more`);
    return kept;
  } finally {
    clearInterval(sampler);
  }
}

const path = sparse(GiB);
const COPIES = 'Bun takes only a copy';

const samples = {
  openFile: () => openFile(path),
  openFileSync: () => openFileSync(path),
  'a slice': () => openFileSync(path).slice(1, -1),
  'a composite': () => {
    const composite = new ours.Blob(['head', openFileSync(path).slice(1), 'tail']);
    return force ? composite : ours.toNative(composite);
  },
};
const handOvers = [
  'toNative',
  'Response',
  'Request',
  'fetch of a form',
  'fetch of a form, with a file name',
  'new Blob, among other parts',
  'URL.createObjectURL',
  'createObjectURL',
];
if (isBun) test('handing a file over costs no memory', undefined, COPIES);
for (const [sample, open] of Object.entries(samples)) {
  test(`${sample} costs no memory`, () => assertGrowsLessThan(64 * MiB, open), isBun && /comp/.test(sample) && COPIES);
  for (const title of isBun ? [] : handOvers) {
    const way = ways[title];
    const skip = isDeno && way.isURL && "Deno's blob URLs take only a copy";
    const run = () => assertGrowsLessThan(64 * MiB, async () => way.prepare(await open()));
    test(`${sample} costs no memory before it is sent, by ${title}`, run, skip);
  }
}

const count = `${origin}/count`;
const byFetch = async (body) => (await fetch(count, { method: 'POST', body, redirect: 'error', window: null })).json();
const byAxios = async (body) => (await axios.post(count, body, { maxRedirects: 0, proxy: false })).data;
const uploads = {
  fetch: [byFetch, isBun && force && COPIES],
  'fetch of a form': [(file) => byFetch(formOf(file)), isBun && COPIES],
  'axios, in a form, with a file name': [(file) => byAxios(formOf(file, { name: 'a' })), isBun && COPIES],
};
for (const [title, [upload, skip]] of Object.entries(uploads)) {
  const run = async () => {
    const { size } = await assertGrowsLessThan(256 * MiB, async () => upload((await openFile(path)).slice(GiB / 2)));
    assert.ok(size >= GiB / 2 && size < GiB / 2 + 1000, `${size} bytes arrived`);
  };
  test(`512 MiB are sent without being loaded, by ${title}`, run, skip);
}

const vast = await openFile(sparse(5 * GiB, { across: 4 * GiB - 3, end: 5 * GiB - 3 }));
const across = (blob) => blob.slice(4 * GiB - 4, 4 * GiB + 4);

for (const [title, way] of Object.entries(ways)) {
  if (way.needsFile) continue;
  const run = async () => assert.equal((await way.prepare(across(vast))()).hash, sha256(Buffer.from('\0across\0')));
  test(`a slice across 4 GiB, by ${title}`, run, way.skip);
}

test('a file of 5 GiB has its size in a form', async () => {
  const entry = formOf(vast).get('file');
  assert.deepEqual([entry.size, await entry.slice(-3).text()], [5 * GiB, 'end']);
}, isBun && COPIES);

const copiesOfVast = {
  'new Blob': () => new Blob([vast]),
  'a form, with a file name': () => formOf(vast, { name: 'a' }).get('file'),
};
for (const [title, make] of Object.entries(copiesOfVast)) {
  if (isNode20 && !force) {
    test(`a file of 5 GiB is refused by ${title}`, () => {
      assert.throws(make, { name: 'NotReadableError', message: /5368709120 bytes.*4 GiB/ });
    });
  } else {
    test(`a file of 5 GiB is whole in ${title}`, async () => {
      assert.deepEqual([make().size, await across(make()).text()], [5 * GiB, '\0across\0']);
    }, isBun && COPIES);
  }
}

if (isBun && !force) {
  const bytes = Buffer.alloc(32 * MiB + 1, 'beyond the limit');
  const file = await openFile(write('beyond.bin', bytes));
  const streamed = ['Response', 'Request', 'fetch', 'axios', 'ky', 'openai', 'toNative', 'createObjectURL'];
  for (const [title, way] of Object.entries(ways)) {
    const run = async () => {
      const send = async () => way.prepare(file)();
      if (streamed.includes(title) || title === 'undici.fetch') assert.equal((await send()).hash, sha256(bytes));
      else await assert.rejects(send, /toNative|must be of type Blob|to be a Blob|not be cloned/);
    };
    test(`a file too large to copy when opened is whole or refused, by ${title}`, run, way.skip);
  }
  test('that file fails its upload once it has changed', async () => {
    const changing = write('changing.bin', bytes);
    const body = await openFile(changing);
    fs.writeFileSync(changing, 'other');
    await assert.rejects(ways.fetch.prepare(body));
  });
}
