// Large files, which are sparse: handing one over costs no memory, and sizes past 4 GiB stay right.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import process from 'node:process';
import { crc32 } from 'node:zlib';
import axios from 'axios';
import * as ours from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { force, isBun, isDeno, MiB, origin, sha256, test, write } from './setting.js';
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
    const skip = isBun ? !isStreamed && COPIES : isDeno && way.isURL && "Deno's blob URLs take only a copy";
    const run = () => assertGrowsLessThan(64 * MiB, async () => way.prepare(await open()));
    test(`${sample} costs no memory before it is sent, by ${title}`, run, skip);
  }
}

const url = `${origin}/large`;
const byFetch = async (body) => (await fetch(url, { method: 'POST', body, redirect: 'error', window: null })).json();
const byAxios = async (body) => (await axios.post(url, body, { maxRedirects: 0, proxy: false })).data;
const uploads = {
  fetch: [byFetch],
  'fetch of a form': [(file) => byFetch(formOf(file)), isBun && COPIES],
  'axios, in a form, with a file name': [(file) => byAxios(formOf(file, { name: 'a' })), isBun && COPIES],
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
    // Deno's node:http cuts the request short, and then it is the server that objects.
    const message = isDeno && title !== 'fetch' ? /no longer as it was|status code 400/ : /no longer as it was/;
    await assert.rejects(sent, (error) => message.test((error.cause ?? error).message));
  };
  test(`a file that changes while it is sent fails the upload, by ${title}`, run, isBun && title !== 'fetch' && COPIES);
}

test('axios reports progress and can be cancelled', async () => {
  const controller = new AbortController();
  let progress;
  const onProgress = (event) => ((progress ??= event), controller.abort());
  await assert.rejects(watched['axios, in a form'](await openFile(path), onProgress, controller.signal), axios.isCancel);
  assert.ok(progress.loaded < progress.total && progress.total > GiB, `${progress.loaded} of ${progress.total}`);
}, isBun && COPIES);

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
  if (!isBun && !isDeno && !fs.openAsBlobSync && !force) {
    test(`a file of 5 GiB is refused by ${title}`, () => {
      assert.throws(make, { name: 'NotReadableError', message: /5368709120 bytes.*4 GiB/ });
    });
  } else {
    test(`a file of 5 GiB is whole in ${title}`, async () => {
      assert.deepEqual([make().size, await across(make()).text()], [5 * GiB, '\0across\0']);
    }, isBun && COPIES);
  }
}

if (isBun) {
  const bytes = Buffer.alloc(32 * MiB + 1, 'beyond the limit');
  const file = await openFile(write('beyond.png', bytes));
  const streamed = ['Response', 'Request', 'fetch', 'axios', 'ky', 'openai', 'undici.fetch'];
  const copied = ['toNative', 'createObjectURL'];
  for (const [title, way] of Object.entries(ways)) {
    const isWhole = force || [...streamed, ...copied].includes(title);
    const run = async () => {
      const send = async () => way.prepare(file)();
      if (isWhole) assert.equal((await send()).hash, sha256(bytes));
      else await assert.rejects(send, /toNative|must be of type Blob|to be a Blob|not be cloned/);
    };
    test(`a file too large to copy when opened is ${isWhole ? 'whole' : 'refused'}, by ${title}`, run, way.skip);
  }
  test('that file fails its upload once it has changed', async () => {
    const changing = write('changing.bin', bytes);
    const body = await openFile(changing);
    fs.writeFileSync(changing, 'other');
    await assert.rejects(ways.fetch.prepare(body), /no longer as it was/);
  });
  test('that file is sent with its type and length, unless they are given', async () => {
    const { type, length } = await ways.fetch.prepare(file)();
    assert.deepEqual([type, length], ['image/png', `${bytes.length}`]);
    const typeOf = ({ headers }) => headers.get('content-type');
    const [init, headers] = [{ method: 'PUT', body: file }, { 'content-type': 'a/b' }];
    assert.deepEqual([new Response(file), new Request(origin, init)].map(typeOf), ['image/png', 'image/png']);
    const given = [new Request(origin, { ...init, headers }), new Request(new Request(origin, { headers }), init)];
    assert.deepEqual([new Response(file, { headers }), ...given].map(typeOf), ['a/b', 'a/b', 'a/b']);
  }, !force && 'Bun takes it as a stream');
}
