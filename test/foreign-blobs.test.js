import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import * as ours from 'file-api-polyfill';
import { drain, everyByte, pattern, read, root, useFolder } from './support/helpers.js';

const { FileReaderSync, toNative } = ours;
const readSync = (blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
const lookAlike = (size, members) => ({ [Symbol.toStringTag]: 'Blob', size, type: '', ...members });

describe("other implementations' blobs", () => {
  const write = useFolder();

  it("reads Node's own, across several windows, at once too", async () => {
    const bytes = pattern(9 * 2 ** 20);
    const composite = new ours.Blob(['ab', new Blob([bytes.subarray(0, 5), bytes.subarray(5)]), 'c']).slice(3, -2);
    const expected = bytes.subarray(1, -1);
    for (const actual of [await composite.bytes(), await drain(composite.stream()), readSync(composite)]) {
      assert.equal(Buffer.compare(actual, expected), 0);
    }
  });

  it('reads those of a second copy of the package, both ways', async () => {
    fs.cpSync(`${root}/dist`, write('dist'), { recursive: true });
    const second = createRequire(import.meta.url)(write('dist/ponyfill.cjs'));
    assert.notEqual(second.Blob, ours.Blob);
    const file = new second.File([new ours.Blob([everyByte])], 'name', { lastModified: 3 });
    assert.deepEqual(await new ours.Blob([file]).bytes(), everyByte);
    assert.deepEqual(readSync(file), everyByte);
    const native = toNative(file);
    assert.deepEqual([native instanceof File, native.name, await native.bytes()], [true, 'name', everyByte]);
  });

  it('reads nothing until asked, and then only the range', async () => {
    const calls = [];
    const blob = new Blob(['0123456789']);
    const spy = lookAlike(10, {
      arrayBuffer: () => (calls.push('all'), blob.arrayBuffer()),
      slice: (start, end) => (calls.push([start, end]), blob.slice(start, end)),
    });
    const part = new ours.Blob(['ab', spy]).slice(4, 7);
    assert.deepEqual(calls, []);
    assert.deepEqual([await part.text(), calls], ['234', [[2, 5]]]);
  });

  it("gives a long Blob's bytes in a buffer that nothing else has", async () => {
    const bytes = pattern(5 * 2 ** 20);
    const kept = bytes.slice();
    const keeper = lookAlike(kept.length, { arrayBuffer: async () => kept.buffer });
    for (const blob of [new Blob([bytes]), new Blob([bytes.subarray(0, 9), bytes.subarray(9)]), keeper]) {
      for (const [whole, start] of [[blob, 0], [new ours.Blob([blob]).slice(7), 7]]) {
        for (let count = 0; count < 2; count++) {
          const { events, result } = await read(whole, 'ArrayBuffer');
          assert.match(events.join(' '), /^loadstart( progress)+ load loadend$/);
          assert.equal(Buffer.compare(new Uint8Array(result), bytes.subarray(start)), 0);
          new Uint8Array(result).fill(0);
        }
      }
    }
  });

  it('follows the byte order mark of a short Blob', async () => {
    const cases = [[[0xef, 0xbb, 0xbf, 97], 'a'], [[0xff, 0xfe, 97, 0], 'a'], [[0xfe, 0xff, 0, 97], 'a'], [[], '']];
    for (const [bytes, text] of cases) {
      const blob = new Blob([new Uint8Array(bytes)]);
      assert.deepEqual([(await read(blob)).result, new ours.FileReaderSync().readAsText(blob)], [text, text]);
    }
    assert.equal(await new ours.Blob([new Blob([new Uint8Array([0xff, 0xfe])])]).text(), '\ufffd\ufffd');
  });

  it('reads one that has only a stream, of the web or of Node', async () => {
    for (const stream of [
      () => new Blob(['abc']).stream(),
      () => Readable.from([Buffer.from('ab'), Buffer.from('c')]),
    ]) {
      assert.equal(await new ours.Blob([lookAlike(3, { stream })]).slice(1).text(), 'bc');
    }
  });

  it('gives NotReadableError for more or fewer bytes than the size', async () => {
    const endless = () => new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(2)) });
    const liar = (size, blob) =>
      lookAlike(size, { arrayBuffer: () => blob.arrayBuffer(), slice: blob.slice.bind(blob) });
    const long = new Blob([new Uint8Array(5 * 2 ** 20)]);
    const liars = [
      [liar(2, new Blob(['abc'])), /more/],
      [liar(0, new Blob(['abc'])), /more/],
      [liar(4, new Blob(['abc'])), /fewer/],
      [liar(long.size - 1, long), /more/],
      [lookAlike(3, { stream: endless }), /more/],
    ];
    for (const [blob, message] of liars) {
      assert.match((await read(blob)).error.message, message);
      await assert.rejects(new ours.Blob(['.', blob]).bytes(), { name: 'NotReadableError', message });
    }
  });

  it('says why one cannot be read, and never takes its string form', async () => {
    assert.throws(() => new ours.Blob([lookAlike(3)]), {
      name: 'TypeError',
      message: /no arrayBuffer\(\) or stream\(\)/,
    });
    assert.throws(() => new ours.Blob([{ size: 1, toString: () => '[object File]' }]), /looks like a Blob/);
    assert.throws(() => new ours.Blob([Object.create(ours.Blob.prototype)]), /no valid size/);
    const broken = lookAlike(1, { arrayBuffer: () => Promise.reject(new Error('the disk is on fire')) });
    await assert.rejects(ours.readAsText(broken), { name: 'NotReadableError', message: /the disk is on fire/ });
    await assert.rejects(ours.readAsText(lookAlike(1, { arrayBuffer: async () => 1 })), /in place of bytes/);
    assert.throws(() => readSync(broken), { name: 'NotReadableError', message: /only asynchronously.*Use FileReader/ });
  });

  it('refuses a synchronous read of anything made from fs.openAsBlob, and lives', async () => {
    const blob = await fs.openAsBlob(write('backed', 'hello'));
    for (const derived of [blob, blob.slice(1), new Blob(['a', blob]), new File([blob], 'name')]) {
      assert.throws(() => readSync(derived), { name: 'NotReadableError', message: /fs\.openAsBlob/ });
    }
    assert.equal(await ours.readAsText(blob), 'hello');
  });

  describe('toNative', () => {
    it('keeps the bytes, type, name and date', async () => {
      const bytes = pattern(17 * 2 ** 20);
      const parts = ['é', bytes, new Blob(['host']), '\ud800'];
      const file = toNative(new ours.File(parts, 'a/é', { type: 'a/b', lastModified: 9 }));
      assert.deepEqual([file instanceof File, file.name, file.type, file.lastModified], [true, 'a/é', 'a/b', 9]);
      assert.equal(Buffer.compare(await file.bytes(), await new Blob(parts).bytes()), 0);
      assert.equal(toNative(new ours.Blob(['text'])).constructor, Blob);
    });

    it("passes the host's own through, and keeps them lazy as parts", async () => {
      const blob = await fs.openAsBlob(write('lazy', 'hello'));
      assert.equal(toNative(blob), blob);
      assert.equal(await toNative(new ours.Blob([blob, '!']).slice(1)).text(), 'ello!');
      assert.throws(() => toNative({}), /toNative: argument 1 \(blob\) is not a Blob/);
    });
  });
});
