import assert from 'node:assert/strict';
import { Blob, File, FileReader, FileReaderSync, readAsText } from 'file-api-polyfill';
import { openFile } from 'file-api-polyfill/node';
import { controlledFile } from 'file-api-polyfill/testing';
import { drain, everyByte, pattern, read, runAlone, useFolder } from './support/helpers.js';

/** Starts a read. `take()` gives the events since the last call. */
function watch(blob, format = 'Text') {
  const reader = new FileReader();
  const events = [];
  for (const type of ['loadstart', 'progress', 'load', 'abort', 'error', 'loadend']) {
    reader.addEventListener(type, ({ loaded, total }) => {
      events.push(type === 'progress' ? `${loaded}/${total}` : type);
    });
  }
  reader[`readAs${format}`](blob);
  return { reader, take: () => events.splice(0).join(' ') };
}

/** Turns of the event loop: many more than a read that is not held would need. */
async function idle() {
  for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
}

const sixLetters = () => controlledFile(['abcdef'], 'a.txt');

describe('controlledFile', () => {
  const writeFile = useFolder();

  it('is an ordinary File to the code under test', () => {
    const file = controlledFile(['ab', everyByte], 'a.bin', { type: 'A/b', lastModified: 7 });
    assert.equal(Object.getPrototypeOf(file), File.prototype);
    assert.deepEqual([file.name, file.size, file.type, file.lastModified], ['a.bin', 258, 'a/b', 7]);
    assert.deepEqual(Object.keys(file), []);
  });

  it('starts held, and fires one progress event for each delivery', async () => {
    const file = sixLetters();
    const { reader, take } = watch(file);
    await idle();
    assert.deepEqual([take(), reader.readyState], ['', FileReader.LOADING]);
    await file.deliver(1);
    assert.equal(take(), 'loadstart 1/6');
    await file.deliver(2);
    await idle();
    assert.deepEqual([take(), reader.result], ['3/6', null]);
    await file.finish();
    assert.deepEqual([take(), reader.result], ['6/6 load loadend', 'abcdef']);
  });

  it('needs no timer and no passing of time', async () => {
    const events = await runAlone(async (api) => {
      const { controlledFile } = await import('file-api-polyfill/testing');
      globalThis.setTimeout = globalThis.setInterval = undefined;
      Date.now = () => 0;
      const file = controlledFile(['abc'], 'a');
      const loaded = [];
      const text = api.readAsText(file, { onProgress: (event) => loaded.push(event.loaded) });
      for (let count = 0; count < 3; count++) await file.deliver(1);
      return [...loaded, await text];
    });
    assert.deepEqual(events, [1, 2, 3, 'abc']);
  });

  it('starts the read with no bytes, and ends it with too many', async () => {
    const file = sixLetters();
    const { take } = watch(file);
    await file.deliver(0);
    assert.equal(take(), 'loadstart');
    await file.deliver(100);
    assert.equal(take(), '6/6 load loadend');
  });

  it('holds an empty file too', async () => {
    const file = controlledFile([], 'empty');
    const { reader, take } = watch(file);
    await idle();
    assert.equal(take(), '');
    await file.finish();
    assert.deepEqual([take(), reader.result], ['loadstart load loadend', '']);
  });

  for (const [format, expected] of Object.entries({
    Text: 'é😀',
    BinaryString: Buffer.from('é😀').toString('latin1'),
    DataURL: `data:a/b;base64,${Buffer.from('é😀').toString('base64')}`,
    ArrayBuffer: new TextEncoder().encode('é😀').buffer,
  })) {
    it(`gives readAs${format} the whole, a byte at a time`, async () => {
      const file = controlledFile(['é😀'], 'a', { type: 'a/b' });
      const { reader, take } = watch(file, format);
      for (let count = 0; count < 6; count++) await file.deliver(1);
      assert.equal(take(), 'loadstart 1/6 2/6 3/6 4/6 5/6 6/6 load loadend');
      assert.deepEqual(reader.result, expected);
    });
  }

  it('waits for a delivery of many chunks', async () => {
    const bytes = pattern(20_000_000);
    const file = controlledFile([bytes], 'a');
    const { reader, take } = watch(file, 'ArrayBuffer');
    await file.deliver(15_000_001);
    assert.match(take(), / 15000001\/20000000$/);
    await file.finish();
    assert.match(take(), /20000000\/20000000 load loadend$/);
    assert.equal(Buffer.compare(new Uint8Array(reader.result), bytes), 0);
  });

  it('waits for parts that take time to read', async () => {
    const slow = { size: 2, type: '', arrayBuffer: () => idle().then(() => Uint8Array.of(99, 100).buffer) };
    const file = controlledFile([await openFile(writeFile('part', 'ab')), slow, 'ef'], 'a');
    const { reader, take } = watch(file);
    await file.deliver(3);
    assert.match(take(), /^loadstart .*3\/6$/);
    await file.finish();
    assert.match(take(), /6\/6 load loadend$/);
    assert.equal(reader.result, 'abcdef');
  });

  it('serves reads that start later, and several at once', async () => {
    const file = sixLetters();
    const first = watch(file);
    await file.deliver(2);
    const second = watch(file);
    await file.deliver(0);
    assert.deepEqual([first.take(), second.take()], ['loadstart 2/6', 'loadstart 2/6']);
    await file.finish();
    assert.deepEqual([first.reader.result, second.reader.result, await file.text()], Array(3).fill('abcdef'));
  });

  it('can be aborted half way', async () => {
    const file = sixLetters();
    const { reader, take } = watch(file);
    await file.deliver(2);
    reader.abort();
    await file.finish();
    assert.deepEqual([take(), reader.result], ['loadstart 2/6 abort loadend', null]);
  });

  describe('hold()', () => {
    it('stops a read where it is', async () => {
      const file = controlledFile([pattern(20_000_000)], 'a');
      await file.finish();
      const reader = file.stream().getReader();
      const { value: first } = await reader.read();
      file.hold();
      let next;
      reader.read().then(({ value }) => (next = value));
      await idle();
      assert.equal(next, undefined);
      await file.deliver(3);
      assert.deepEqual(next, pattern(first.length + 3).slice(-3));
    });

    it('holds the next read at the first byte, after one that ended or was aborted', async () => {
      const file = sixLetters();
      const aborted = watch(file);
      await file.deliver(2);
      aborted.reader.abort();
      await file.finish();
      assert.equal(await file.text(), 'abcdef');
      file.hold();
      const { take } = watch(file);
      await file.deliver(1);
      assert.equal(take(), 'loadstart 1/6');
    });
  });

  describe('fail()', () => {
    for (const [reason, name] of Object.entries({
      NotFound: 'NotFoundError',
      UnsafeFile: 'SecurityError',
      TooManyReads: 'SecurityError',
      SnapshotState: 'NotReadableError',
      FileLock: 'NotReadableError',
    })) {
      const expected = { name, message: new RegExp(`a\\.txt.*${reason}`), constructor: DOMException };

      it(`${reason} ends every read in progress with ${name}`, async () => {
        const file = sixLetters();
        const { reader, take } = watch(file);
        const others = [file.text(), drain(file.stream()), file.slice(1).bytes(), new Blob(['<', file]).text()];
        const rejections = others.map((read) => assert.rejects(read, expected));
        await file.deliver(2);
        await file.fail(reason);
        assert.deepEqual([take(), reader.result, reader.error.name], ['loadstart 2/6 error loadend', null, name]);
        await Promise.all(rejections);
      });

      it(`${reason} fails later reads with ${name}`, async () => {
        const file = sixLetters();
        await file.fail(reason);
        assert.deepEqual((await read(file)).events, ['error', 'loadend']);
        await assert.rejects(readAsText(file), expected);
        await assert.rejects(drain(file.textStream()), expected);
        assert.throws(() => new FileReaderSync().readAsText(file), expected);
      });
    }

    it('is cleared for a retry', async () => {
      const file = sixLetters();
      await file.fail('FileLock');
      await assert.rejects(file.text(), { name: 'NotReadableError' });
      await file.finish();
      assert.equal(await file.text(), 'abcdef');
    });
  });

  it('gives a stream each delivery as a chunk', async () => {
    const file = sixLetters();
    const chunks = [];
    const done = file.stream().pipeTo(new WritableStream({ write: (chunk) => void chunks.push(Buffer.from(chunk)) }));
    await file.deliver(2);
    assert.equal(`${chunks}`, 'ab');
    await file.deliver(3);
    assert.equal(`${chunks}`, 'ab,cde');
    await file.finish();
    await done;
    assert.equal(`${chunks}`, 'ab,cde,f');
  });

  it("counts deliveries from the file's first byte for its slices", async () => {
    const file = sixLetters();
    const [head, tail] = [watch(file.slice(0, 2)), watch(file.slice(3))];
    await file.deliver(2);
    assert.deepEqual([head.take(), head.reader.result], ['loadstart 2/2 load loadend', 'ab']);
    await file.deliver(2);
    assert.equal(tail.take(), 'loadstart 1/3');
    await file.finish();
    assert.equal(tail.reader.result, 'def');
  });

  it('holds a Blob that it is a part of', async () => {
    const [first, second] = [sixLetters(), sixLetters()];
    const { reader, take } = watch(new Blob(['<', first, '|', second.slice(0, 2), '>']));
    await first.deliver(2);
    assert.match(take(), /^loadstart .*3\/11$/);
    await first.finish();
    await idle();
    assert.equal(reader.readyState, FileReader.LOADING);
    await second.deliver(2);
    assert.match(take(), /11\/11 load loadend$/);
    assert.equal(reader.result, '<abcdef|ab>');
  });

  it('does not hold FileReaderSync, which nothing could release', () => {
    assert.equal(new FileReaderSync().readAsText(sixLetters().slice(1, 4)), 'bcd');
  });

  it("drives the global FileReader after the setup line, and leaves Node's forms working", async () => {
    const outcome = await runAlone(async () => {
      await import('file-api-polyfill/testing/setup');
      const file = (await import('file-api-polyfill/testing')).controlledFile(['abc'], 'a"é.txt');
      const reader = new globalThis.FileReader();
      const loaded = [];
      reader.onprogress = (event) => loaded.push(event.loaded);
      reader.readAsText(file);
      await file.deliver(1);
      await file.finish();
      const form = new FormData();
      form.append('upload', file);
      const parsed = (await new Response(form).formData()).get('upload');
      return [loaded, reader.result, parsed.name, await parsed.text()];
    });
    assert.deepEqual(outcome, [[1, 3], 'abc', 'a"é.txt', 'abc']);
  });

  it('refuses bad arguments at once', () => {
    assert.throws(() => controlledFile(['a']), { name: 'TypeError', message: /controlledFile.*name/ });
    for (const count of [-1, 1.5, NaN, '1', undefined]) {
      assert.throws(() => sixLetters().deliver(count), { name: 'TypeError', message: /count of bytes/ });
    }
    assert.throws(() => sixLetters().fail('NotFoundError'), { name: 'TypeError', message: /SnapshotState/ });
  });
});
