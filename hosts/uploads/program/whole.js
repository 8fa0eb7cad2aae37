// Every kind of disk blob arrives whole by every way.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import { openAsBlob } from 'node:fs';
import * as ours from 'file-api-polyfill';
import { openFile, openFileSync } from 'file-api-polyfill/node';
import { force, host, isBun, isDeno, MiB, sha256, test, write } from './setting.js';
import { asWorkerData, formOf, ways } from './ways.js';

// Three chunks of a stream.
const bytes = randomBytes(MiB + 3);
const path = write('naïve photo.png', bytes);
const file = await openFile(path);
const composite = new ours.File(['head', file.slice(5), await openFile(write('tail', 'tail'))], 'a.png', file);

const samples = {
  openFile: [file, bytes],
  openFileSync: [openFileSync(path), bytes],
  'a file just written': [openFileSync(write('fresh.png', 'fresh')), Buffer.from('fresh')],
  'an empty file': [openFileSync(write('empty.png', '')), Buffer.alloc(0)],
  'a slice of a slice': [file.slice(7, -9).slice(11, -13, 'image/png'), bytes.subarray(18, -22)],
  'a composite': [
    force ? composite : ours.toNative(composite),
    Buffer.concat([Buffer.from('head'), bytes.subarray(5), Buffer.from('tail')]),
  ],
};

for (const [sample, [blob, expected]] of Object.entries(samples)) {
  const isFile = sample !== 'a slice of a slice';

  if (sample !== 'a composite') {
    test(`${sample} is ours and the host's`, () => {
      for (const classes of force ? [ours] : [ours, host]) assert.ok(blob instanceof classes[isFile ? 'File' : 'Blob']);
      assert.equal(blob instanceof ours.File, isFile);
      assert.equal(Object.prototype.toString.call(blob), isFile ? '[object File]' : '[object Blob]');
      assert.deepEqual([blob.size, blob.type], [expected.length, 'image/png']);
      assert.equal(sha256(new ours.FileReaderSync().readAsArrayBuffer(blob)), sha256(expected));
    });
  }

  for (const [title, way] of Object.entries(ways)) {
    if (way.needsFile && !isFile) continue;
    const run = async () => {
      const arrived = await way.prepare(blob)();
      assert.equal(arrived.hash, sha256(expected));
      // Bun's own fetch, which no bridge reaches under this name, gets a stream.
      const isStreamed = isBun && force && title === 'undici.fetch';
      if (way.isForm || (way.isBody && !isStreamed)) assert.equal(arrived.type, 'image/png');
      if (way.isForm && (way.name || isFile)) assert.equal(arrived.name, way.name ?? blob.name);
    };
    test(`${sample}, by ${title}`, run, way.skip);
  }
}

test("a form with a disk file and other entries has the bytes that Node's own encoder gives", async () => {
  class Lazy extends host.File {
    size = 4;
    stream = () => new host.Blob(['lazy']).stream();
  }
  const form = formOf(file, { name: 'a "b"\r\n.png' });
  form.append('line\n"break"', 'é\n\r😀');
  form.append('nameless', new File(['x'], ''));
  form.append('empty', new host.File([], 'empty', { type: 'a/b' }));
  form.append('lazy', new Lazy([], 'lazy'));
  form.append("Node's", await openAsBlob(path));
  const encodedBy = async (Class) => {
    const response = new Class(form);
    const [, boundary] = /^multipart\/form-data; boundary=(.+)/.exec(response.headers.get('content-type'));
    const text = Buffer.from(await response.arrayBuffer()).toString('latin1');
    return text.replaceAll(boundary, '').replaceAll(bytes.toString('latin1'), 'BYTES');
  };
  assert.equal(await encodedBy(Response), await encodedBy(host.Response));
}, (!force || isBun || isDeno) && 'Only a forced Node has two encoders to compare');

const isCloneError = { name: 'DataCloneError' };

test('a slice as workerData', async () => {
  // No bridge reaches that argument.
  if (force && (isBun || isDeno)) await assert.rejects(asWorkerData(file.slice(1)), isCloneError);
  else assert.equal((await asWorkerData(file.slice(1))).hash, sha256(bytes.subarray(1)));
});

const madeByTheHost = {
  'a composite': () => new Blob([file.slice(0, 9), file.slice(9)]),
  'a slice of a composite of a composite': () => new Blob([new File(['<', file], 'a'), '>']).slice(1, -1),
  "a form's entry with a file name": () => formOf(file, { name: 'a' }).get('file'),
  "a form's entry for a slice": () => formOf(file.slice()).get('file'),
};
for (const [title, make] of Object.entries(madeByTheHost)) {
  const isRefused = !force && !isBun && !isDeno;
  test(`${title} ${isRefused ? 'is refused by' : 'goes to'} a worker, and the process lives`, async () => {
    const send = ways['a worker'].prepare(make());
    if (isRefused) await assert.rejects(send, { ...isCloneError, message: /toNative/ });
    else assert.equal((await send()).hash, sha256(bytes));
  });
}
