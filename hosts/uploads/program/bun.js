// Bun takes a disk file as a copy or as a stream, by its size and by whether its APIs are bridged.
/* global Bun */
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import process from 'node:process';
import { setImmediate } from 'node:timers/promises';
import { openFile } from 'file-api-polyfill/node';
import { force, MiB, origin, sha256, test, write } from './setting.js';
import { formOf, ways } from './ways.js';

const bytes = Buffer.alloc(32 * MiB + 1, 'beyond the limit');
const file = await openFile(write('beyond.png', bytes));
const streamed = ['Response', 'Request', 'fetch', 'axios', 'ky', 'openai', 'undici.fetch'];
const copied = ['toNative', 'createObjectURL'];
for (const [title, way] of Object.entries(ways)) {
  // Under the name undici, Bun gives its own fetch, which no bridge reaches.
  const isWhole = force ? !way.isUndiciForm : [...streamed, ...copied].includes(title);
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

const unbridged = !force && 'only a bridged API takes it';
const small = await openFile(write('small.png', 'small'));
const samples = { 'a small file': [small, sha256(Buffer.from('small'))], 'a large file': [file, sha256(bytes)] };

async function collectGarbage() {
  for (let round = 0; round < 3; round++) {
    Bun.gc(true);
    await setImmediate();
  }
}

for (const [sample, [blob, hash]] of Object.entries(samples)) {
  const skip = blob === file && unbridged;

  test(`${sample} stays in a form through a garbage collection`, async () => {
    const form = formOf(blob);
    form.append('gone', blob);
    form.delete('gone');
    await collectGarbage();
    assert.equal(form.get('file'), blob);
    assert.equal((await (await fetch(origin, { method: 'POST', body: form })).json()).hash, hash);
  }, skip);

  test(`${sample} keeps its length through a Request, its clone and a Request made of that`, async () => {
    const request = new Request(new Request(origin, { method: 'PUT', body: blob }).clone(), { redirect: 'error' });
    const arrived = await (await fetch(request)).json();
    assert.deepEqual([arrived.hash, arrived.type, arrived.length], [hash, 'image/png', `${blob.size}`]);
    assert.equal(request.bodyUsed, true);
    await assert.rejects(async () => fetch(request), /used|disturbed/i);
  }, skip);

  const requests = {
    'one object': (init) => fetch({ url: origin, ...init }),
    'a Request of one object': (init) => fetch(new Request({ url: origin, ...init })),
    'a Request as the init': (init) => fetch(new Request(origin, new Request(`${origin}/other`, init))),
    'a Request with other headers': (init) => fetch(new Request(origin, init), { headers: { other: '1' } }),
    'a Request given the body again': (init) => fetch(new Request(origin, init), { body: init.body }),
  };
  for (const [title, send] of Object.entries(requests)) {
    test(`${sample} keeps its type, alone or in a form, by ${title}`, async () => {
      for (const body of [blob, formOf(blob)]) {
        const arrived = await (await send({ method: 'POST', body })).json();
        assert.deepEqual([arrived.hash, arrived.type], [hash, 'image/png']);
        if (body === blob) assert.equal(arrived.length, `${blob.size}`);
      }
    }, skip);
  }

  test(`${sample} with a bad header rejects, and does not throw`, async () => {
    await assert.rejects(fetch(origin, { method: 'POST', body: blob, headers: { 'a b': '1' } }), TypeError);
  });

  test(`${sample} gives way to another body for its Request`, async () => {
    const request = new Request(origin, { method: 'PUT', body: blob });
    const arrived = await (await fetch(request, { body: 'other' })).json();
    assert.deepEqual([arrived.hash, arrived.length], [sha256(Buffer.from('other')), '5']);
  });

  test(`${sample} in a Response is served, written and read back`, async () => {
    const server = Bun.serve({ hostname: '127.0.0.1', port: 0, fetch: () => new Response(blob) });
    try {
      const served = await fetch(`http://127.0.0.1:${server.port}/`);
      assert.deepEqual([served.headers.get('content-type'), sha256(await served.bytes())], ['image/png', hash]);
    } finally {
      await server.stop(true);
    }
    const path = write('written.bin', '');
    await Bun.write(path, new Response(blob));
    assert.equal(sha256(fs.readFileSync(path)), hash);
    const read = await new Response(blob).clone().blob();
    assert.deepEqual([read.type, sha256(await read.bytes())], ['image/png', hash]);
  }, skip);

  test(`${sample} leaves the other entries of its form as they are`, async () => {
    const name = 'a "b"\r\n.txt';
    const fill = (content) => {
      const form = new FormData();
      form.append('line\n"s"', 'one\r\ntwo é');
      form.append('file', content, name);
      form.append('blob', new Blob(['blob']));
      form.append('own', Bun.file(write('own.png', 'own')), 'own.png');
      form.append('empty', Bun.file(write('empty.png', '')), 'empty.png');
      return form;
    };
    const describe = async ([key, value]) =>
      typeof value === 'string' ? [key, value] : [key, value.name, value.type, sha256(await value.bytes())];
    const sent = async (form) => Promise.all(Array.from(await new Response(form).formData(), describe));
    assert.deepEqual(await sent(fill(blob)), await sent(fill(new Blob([await blob.bytes()], { type: blob.type }))));
  }, skip);

  test(`${sample} does not hide a missing Bun.file() in its form`, async () => {
    const body = formOf(blob);
    body.append('missing', Bun.file(`${write('here', '')}.missing`));
    await assert.rejects(async () => fetch(origin, { method: 'POST', body }), /ENOENT/);
  }, skip);
}

test('a small file is sent again after a redirect', async () => {
  for (const body of [small, formOf(small)]) {
    const args = [`${origin}/redirect`, { method: 'POST', body }];
    for (const response of [await fetch(...args), await fetch(new Request(...args))]) {
      assert.equal((await response.json()).hash, samples['a small file'][1]);
    }
  }
});

test('a small file is taken where a stream is not', async () => {
  const server = Bun.serve({ hostname: '127.0.0.1', port: 0, routes: { '/': new Response(small) } });
  try {
    const served = await fetch(`http://127.0.0.1:${server.port}/`);
    assert.deepEqual([served.headers.get('content-length'), await served.text()], ['5', 'small']);
  } finally {
    await server.stop(true);
  }
  const request = new Request(origin, { method: 'POST', body: small, keepalive: true });
  assert.equal((await (await fetch(request)).json()).length, '5');
  assert.equal((await fetch(URL.createObjectURL(small), { method: 'HEAD' })).status, 200);
});

test("a small file's change fails the clones of its Request and Response", async () => {
  const changing = write('changing.bin', 'first');
  const body = formOf(await openFile(changing));
  const [request, response] = [new Request(origin, { method: 'POST', body }), new Response(body)];
  fs.writeFileSync(changing, 'other');
  const uses = [fetch(request.clone()), request.clone().text(), response.clone().formData(), fetch(origin, request)];
  for (const { reason } of await Promise.allSettled(uses)) assert.match(`${reason}`, /no longer as it was/);
}, !force && 'Bun sends its copy');

test("a large file's blob URL has Bun's own form, which its fetch does not take for a host", () => {
  assert.match(URL.createObjectURL(file), /^blob:[-\da-f]{36}$/);
}, unbridged);

test("an unknown URL of the standard's form does not reach Bun's fetch", () => {
  const script = `globalThis.fetch = () => Promise.reject(new Error('reached'));
    require('file-api-polyfill').install({ force: true });
    fetch('blob:null/0').catch((error) => console.log(error.message));`;
  const { stdout } = Bun.spawnSync([process.execPath, '--no-install', '-e', script], { cwd: import.meta.dirname });
  assert.match(`${stdout}`, /unknown or revoked/);
}, unbridged);

test('a large file in a form fails its upload once it has changed', async () => {
  const changing = write('changing.bin', bytes);
  const send = ways['fetch of a form'].prepare(await openFile(changing));
  fs.writeFileSync(changing, 'other', { flag: 'r+' });
  await assert.rejects(send, /no longer as it was/);
}, unbridged);
