// Large files, which are sparse: handing one over costs no memory, and sizes past 4 GiB stay right.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import axios from 'axios';
import * as ours from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { force, hasEagerForms, isBun, isDeno, MiB, origin, sha256, test, write } from './setting.js';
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

const path = sparse(GiB, { first: GiB / 2, last: GiB - 4 });
const COPIES = 'Bun takes only a copy';
const formsCopy = isBun && !force && COPIES;
const formsLoad = formsCopy || (hasEagerForms && !force && "this Node's fetch reads a form as fast as it can");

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
for (const [sample, open] of Object.entries(samples)) {
  const isCopied = isBun && !force && sample === 'a composite';
  test(`${sample} costs no memory`, () => assertGrowsLessThan(64 * MiB, open), isCopied && COPIES);
  for (const title of handOvers) {
    const way = ways[title];
    const isStreamed = !isCopied && ['Response', 'Request'].includes(title);
    const inBun = (force ? title === 'toNative' : !isStreamed) && COPIES;
    const skip = isBun ? inBun : isDeno && !force && way.isURL && "Deno's blob URLs take only a copy";
    const run = () => assertGrowsLessThan(64 * MiB, async () => way.prepare(await open()));
    test(`${sample} costs no memory before it is sent, by ${title}`, run, skip);
  }
}

const formBodies = {
  Response: (body) => new Response(body),
  Request: (body) => new Request(origin, { method: 'POST', body }),
};
for (const [title, make] of Object.entries(formBodies)) {
  const leaveUnread = () => setTimeout(1000, make(formOf(openFileSync(path))));
  test(`a form in an unread ${title} costs no memory`, () => assertGrowsLessThan(64 * MiB, leaveUnread), formsLoad);
}

const url = `${origin}/large`;
const lean = { method: 'POST', redirect: 'error', window: null };
const byFetch = async (body) => (await fetch(url, { ...lean, body })).json();
const byAxios = async (body) => (await axios.post(url, body, { maxRedirects: 0, proxy: false })).data;
const uploads = {
  fetch: [byFetch],
  'fetch of a form': [(file) => byFetch(formOf(file)), formsLoad],
  'axios, in a form, with a file name': [(file) => byAxios(formOf(file, { name: 'a' })), formsCopy],
  'a Request with a form': [
    async (file) => (await fetch(new Request(url, { ...lean, body: formOf(file) }), lean)).json(),
    formsLoad,
  ],
};

let expected = 0;
for (let index = 0; index < 512; index++) {
  const block = Buffer.alloc(MiB);
  if (index === 0) block.write('first');
  if (index === 511) block.write('last', MiB - 4);
  expected = crc32(block, expected);
}

for (const [title, [upload, skip]] of Object.entries(uploads)) {
  const run = async () => {
    const arrived = await assertGrowsLessThan(256 * MiB, async () => upload((await openFile(path)).slice(GiB / 2)));
    assert.equal(arrived.checksum, expected);
  };
  test(`512 MiB are sent without being loaded, by ${title}`, run, skip);
}

const bridged = !force && "the host's own fetch loads it";

test('a range of 512 MiB is read from a blob URL without being loaded', async () => {
  const checksum = await assertGrowsLessThan(256 * MiB, async () => {
    const headers = { range: `bytes=${GiB / 2}-` };
    let sum = 0;
    for await (const chunk of (await fetch(URL.createObjectURL(await openFile(path)), { headers })).body) {
      sum = crc32(chunk, sum);
    }
    return sum;
  });
  assert.equal(checksum, expected);
}, bridged);

test('that read can be aborted, and its URL revoked', async () => {
  const controller = new AbortController();
  const blobURL = URL.createObjectURL(await openFile(path));
  const response = await fetch(blobURL, { headers: { range: 'bytes=1-' }, signal: controller.signal });
  const reader = response.body.getReader({ mode: 'byob' });
  assert.equal((await reader.read(new Uint8Array(MiB))).done, false);
  reader.releaseLock();
  controller.abort();
  await assert.rejects(response.body.pipeTo(new WritableStream()), { name: 'AbortError' });
  URL.revokeObjectURL(blobURL);
  await assert.rejects(fetch(blobURL), TypeError);
}, bridged);

const watched = {
  fetch: (body, onProgress) => {
    const watch = new TransformStream({ transform: (chunk, controller) => (onProgress(), controller.enqueue(chunk)) });
    return fetch(url, { method: 'POST', body: body.stream().pipeThrough(watch), duplex: 'half' });
  },
  'axios, in a form': (file, onUploadProgress, signal) =>
    axios.post(url, formOf(file), { maxRedirects: 0, proxy: false, onUploadProgress, signal }),
};
for (const [title, upload] of Object.entries(watched)) {
  const run = async () => {
    const changing = sparse(GiB);
    const sent = upload(await openFile(changing), () => fs.appendFileSync(changing, '!'));
    // On a reused connection Deno's node:http only cuts the request short. The server's 400 then races its reset.
    const isCutShort = ({ status, code }) => isDeno && title !== 'fetch' && (status === 400 || code === 'ECONNRESET');
    const namesTheChange = (error) => /no longer as it was/.test((error.cause ?? error).message);
    await assert.rejects(sent, (error) => namesTheChange(error) || isCutShort(error));
  };
  test(`a file that changes while it is sent fails the upload, by ${title}`, run, title !== 'fetch' && formsCopy);
}

test('axios reports progress and can be cancelled', async () => {
  const controller = new AbortController();
  let progress;
  const onProgress = (event) => ((progress ??= event), controller.abort());
  const sent = watched['axios, in a form'](await openFile(path), onProgress, controller.signal);
  await assert.rejects(sent, axios.isCancel);
  assert.ok(progress.loaded < progress.total && progress.total > GiB, `${progress.loaded} of ${progress.total}`);
}, formsCopy);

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
}, formsCopy);

// Node's own file blob shows whether it keeps more than 32 bits of a size.
const cutsSizes = !isBun && !isDeno && (await fs.openAsBlob(sparse(5 * GiB))).size !== 5 * GiB;

const copiesOfVast = {
  'new Blob': () => new Blob([vast]),
  'a form, with a file name': () => formOf(vast, { name: 'a' }).get('file'),
};
for (const [title, make] of Object.entries(copiesOfVast)) {
  if (cutsSizes && !force) {
    test(`a file of 5 GiB is refused by ${title}`, () => {
      assert.throws(make, { name: 'NotReadableError', message: /5368709120 bytes.*4 GiB/ });
    });
  } else {
    test(`a file of 5 GiB is whole in ${title}`, async () => {
      assert.deepEqual([make().size, await across(make()).text()], [5 * GiB, '\0across\0']);
    }, formsCopy);
  }
}

test('a composite of smaller files is sliced past 4 GiB, or refused', async () => {
  const part = await openFile(sparse(3 * GiB, { end: 3 * GiB - 3 }));
  const end = () => new Blob([part, part]).slice(-3);
  // Node 20 refuses the composite itself.
  if (cutsSizes && !force) assert.throws(end, { message: /4 GiB|larger than 4294967296 bytes/ });
  else assert.equal(await end().text(), 'end');
}, formsCopy);
