import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import * as api from 'file-api-polyfill';
import { controlledFile } from 'file-api-polyfill/testing';

const { File, readAsArrayBuffer, readAsBinaryString, readAsDataURL, readAsText } = api;

describe('the promise functions', () => {
  it("give each format, for our blobs and the host's", async () => {
    for (const Class of [api.Blob, Blob]) {
      const blob = new Class([Uint8Array.of(0x80, 0x41)], { type: 'a/b' });
      assert.equal(await readAsText(blob), '\ufffdA');
      assert.equal(await readAsText(blob, { encoding: 'windows-1252' }), '€A');
      assert.equal(await readAsBinaryString(blob), '\x80A');
      assert.equal(await readAsDataURL(blob), 'data:a/b;base64,gEE=');
      assert.deepEqual(await readAsArrayBuffer(blob), Uint8Array.of(0x80, 0x41).buffer);
    }
  });

  it('can be passed straight to map', async () => {
    const files = api.createFileList(['a', 'b'].map((text) => new File([text], text, { type: 'a/b' })));
    assert.deepEqual(await Promise.all([...files].map(readAsDataURL)), [
      'data:a/b;base64,YQ==',
      'data:a/b;base64,Yg==',
    ]);
  });

  it('report progress, and leave no listener on the signal', async () => {
    const file = controlledFile(['abcde'], 'name');
    const { signal } = new AbortController();
    const seen = [];
    const text = readAsText(file, { signal, onProgress: ({ loaded, total }) => seen.push(`${loaded}/${total}`) });
    await file.deliver(2);
    await file.finish();
    assert.deepEqual([await text, seen, getEventListeners(signal, 'abort')], ['abcde', ['2/5', '5/5'], []]);
  });

  it("reject with the signal's reason, before or during the read", async () => {
    const file = controlledFile(['abc'], 'name');
    await assert.rejects(readAsText(file, { signal: AbortSignal.abort(null) }), (reason) => reason === null);
    const controller = new AbortController();
    const reason = new Error('enough');
    const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
    await Promise.all([assert.rejects(readAsText(file, options), (error) => error === reason), file.deliver(1)]);
  });

  it('share one listener on a signal, which aborts them all', async () => {
    const file = controlledFile(['abc'], 'name');
    const controller = new AbortController();
    const { signal } = controller;
    const reads = Array.from({ length: 20 }, () => readAsText(file, { signal }).catch((reason) => reason));
    await readAsText(new api.Blob(), { signal });
    assert.equal(getEventListeners(signal, 'abort').length, 1);
    controller.abort('stop');
    assert.deepEqual([new Set(await Promise.all(reads)), getEventListeners(signal, 'abort')], [new Set(['stop']), []]);
  });

  it("reject with the reader's error", async () => {
    const file = controlledFile(['abc'], 'name');
    await Promise.all([assert.rejects(readAsArrayBuffer(file), { name: 'NotFoundError' }), file.fail('NotFound')]);
  });

  it('reject bad arguments by name', async () => {
    const blob = new api.Blob();
    await assert.rejects(readAsText('text'), /readAsText: argument 1 \(blob\) is not a Blob/);
    await assert.rejects(readAsText(blob, 'latin1'), /argument 2 \(options\) is not an object/);
    await assert.rejects(readAsText(blob, { signal: new AbortController() }), /signal is not an AbortSignal/);
    await assert.rejects(readAsText(blob, { onProgress: 1 }), /onProgress is not a function/);
  });
});
