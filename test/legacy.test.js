import assert from 'node:assert/strict';
import * as current from 'file-api-polyfill';
import { Blob, createFor, File } from 'file-api-polyfill/legacy';
import { drain, read } from './support/helpers.js';

describe('the 2015 Working Draft', () => {
  for (const make of [() => new Blob(['abc'], { type: 'a/b' }), () => new File(['abc'], 'name', { type: 'a/b' })]) {
    describe(make().constructor.name, () => {
      it('has no size once closed, and passes its state to later slices only', async () => {
        const blob = make();
        const [before, composite] = [blob.slice(1), new Blob([blob, 'd'])];
        assert.deepEqual([blob.isClosed, blob.size], [false, 3]);
        blob.close();
        blob.close();
        assert.deepEqual([blob.isClosed, blob.size, blob.type], [true, 0, 'a/b']);
        assert.deepEqual([blob.slice(1).isClosed, blob.slice().slice().isClosed, before.isClosed], [true, true, false]);
        assert.deepEqual([await before.text(), await composite.text()], ['bc', 'abcd']);
      });

      it('fails every read with InvalidStateError once closed', async () => {
        const blob = make();
        const inProgress = read(blob);
        blob.close();
        assert.equal((await inProgress).result, 'abc');
        const expected = { name: 'InvalidStateError' };
        for (const closed of [blob, blob.slice(), new Blob([blob, 'a'])]) {
          const { events, error } = await read(closed, 'DataURL');
          assert.deepEqual([events, error.name], [['error', 'loadend'], expected.name]);
          assert.throws(() => new current.FileReaderSync().readAsText(closed), expected);
          await assert.rejects(closed.bytes(), expected);
          await assert.rejects(drain(closed.stream()), expected);
        }
      });

      it('loses its blob URLs when closed, and gets no working one after', async () => {
        const blob = make();
        const url = current.createObjectURL(blob);
        assert.equal(await (await fetch(url)).text(), 'abc');
        blob.close();
        for (const dead of [url, current.createObjectURL(blob), createFor(blob.slice())]) {
          assert.match(dead, /^blob:/);
          assert.equal(current.resolveObjectURL(dead), undefined);
          await assert.rejects(fetch(dead), TypeError);
        }
      });

      it('is a Blob of both entries', () => {
        assert.deepEqual([make() instanceof Blob, make() instanceof current.Blob], [true, true]);
        assert.equal(new current.Blob() instanceof Blob, false);
      });
    });
  }

  it('turns each "/" of a name into ":", and has lastModifiedDate', () => {
    const file = new File([], 'a/b/c', { lastModified: 42 });
    assert.deepEqual([file.name, file.lastModifiedDate], ['a:b:c', new Date(42)]);
    assert.notEqual(file.lastModifiedDate, file.lastModifiedDate);
    assert.throws(() => new File([]), /argument 2 \(fileName\) is required/);
  });

  it('revokes the URL of createFor after the current task', async () => {
    const url = createFor(new Blob(['abc']));
    assert.equal(await (await fetch(url)).text(), 'abc');
    await read(new Blob());
    assert.equal(current.resolveObjectURL(url), undefined);
    await assert.rejects(fetch(url), TypeError);
  });

  it('shows nothing of this in the main entry', () => {
    const file = new current.File([], 'a/b');
    assert.equal(file.name, 'a/b');
    assert.deepEqual(
      ['close', 'isClosed', 'lastModifiedDate'].filter((key) => key in file),
      [],
    );
    assert.equal('createFor' in current, false);
  });
});
