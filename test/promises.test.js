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

describe("readAsText's fatal and fallback", () => {
  const blobOf = (hex, type) => new api.Blob([Buffer.from(hex.replaceAll(' ', ''), 'hex')], { type });
  const [fatal, fallback] = [true, 'windows-1252'];
  const ZOE = '5a 6f eb';

  it('are off by default, and unknown to FileReader', async () => {
    assert.equal(await readAsText(blobOf(ZOE)), 'Zo\ufffd');
    assert.equal(await readAsText(blobOf(ZOE), { fatal: false, fallback: null, encoding: 'unknown' }), 'Zo\ufffd');
    assert.equal(new api.FileReaderSync().readAsText(blobOf(ZOE), { fatal, fallback }), 'Zo\ufffd');
  });

  const malformed = [
    [ZOE, undefined, 'utf-8 at byte offset 2, line 1'],
    ['c3a9 0d0a f09f9880 0d efbfbd 0a ff', undefined, 'utf-8 at byte offset 13, line 4'],
    ['efbbbf 41 e282', 'latin1', 'utf-8 at byte offset 4, line 1'],
    ['fffe 4100 fdff 00d8 4100', undefined, 'utf-16le at byte offset 6, line 1'],
    ['fffd 000a 00', 'utf-16be', 'utf-16be at byte offset 4, line 2'],
    ['41 0a a5', 'latin3', 'iso-8859-3 at byte offset 2, line 2'],
    ['93fa 0a 82', 'sjis', 'shift_jis at line 2'],
    ['8431a437 ff', 'gb18030', 'gb18030 at line 1'],
    ['41', 'iso-2022-kr', 'replacement at line 1'],
  ];
  for (const [hex, encoding, place] of malformed) {
    it(`fatal rejects ${hex} as ${place}`, async () => {
      const message = new RegExp(`^readAsText: the text is not valid ${place}\\. `);
      await assert.rejects(readAsText(blobOf(hex), { encoding, fatal }), { name: 'TypeError', message });
    });
  }

  it('fatal names the way out', async () => {
    await assert.rejects(readAsText(blobOf(ZOE), { fatal }), /such as \{ fallback: 'windows-1252' \}/);
    await assert.rejects(readAsText(blobOf(ZOE, 'a/b;charset=utf-8'), { fatal }), /real encoding as encoding/);
    await assert.rejects(readAsText(blobOf('82'), { fatal, fallback: 'sjis' }), /shift_jis.*encoding as fallback/);
    await assert.rejects(readAsText(blobOf('efbbbf ff'), { fatal, fallback }), /byte order mark.*Leave out fatal/);
  });

  it('take a U+FFFD that the file spells out for a character like any other', async () => {
    for (const [hex, encoding] of [
      ['efbfbd 41 efbfbd'],
      ['fdff 4100 fdff', 'utf-16le'],
      ['feff fffd 0041 fffd'],
      ['8431a437 41 8431a437', 'gbk'],
      ['8431a437 41 8431a437', 'gb18030'],
    ]) {
      assert.equal(await readAsText(blobOf(hex), { encoding, fatal, fallback }), '\ufffdA\ufffd', hex);
    }
  });

  it('reject an unknown label by name', async () => {
    const rejects = (blob, options, message) =>
      assert.rejects(readAsText(blob, options), { name: 'RangeError', message });
    await rejects(blobOf('41'), { fatal, encoding: 'utf-7' }, /the encoding "utf-7" is not a label/);
    await rejects(blobOf('efbbbf'), { fatal, encoding: '' }, /the encoding ""/);
    await rejects(blobOf('41', 'a/b;charset=ansi'), { fatal }, /the type's charset "ansi"/);
    await rejects(blobOf('41'), { fallback: 'excel' }, /the fallback "excel"/);
  });

  it('ask nothing of a charset that a mark or the encoding overrules', async () => {
    assert.equal(await readAsText(blobOf('efbbbf 41', 'a/b;charset=ansi'), { fatal }), 'A');
    assert.equal(await readAsText(blobOf('eb', 'a/b;charset=ansi'), { fatal, encoding: 'l1' }), 'ë');
  });

  it('fallback is used only when nothing decides and the bytes are not UTF-8', async () => {
    for (const [expected, blob, encoding] of [
      ['Zoë', blobOf(ZOE)],
      ['Zoë', blobOf(ZOE, 'a/b;charset=unknown'), 'unknown'],
      ['Zoë', blobOf('5a 6f c3ab')],
      ['', blobOf('')],
      ['ï¿½ë', blobOf('efbfbd eb')],
      ['Zo\ufffd', blobOf(`efbbbf ${ZOE}`)],
      ['Zo\ufffd', blobOf(ZOE), 'utf-8'],
      ['Zo\ufffd', blobOf(ZOE, 'a/b;charset=utf-8')],
      ['Zoл', blobOf(ZOE, 'a/b;charset=cp1251')],
    ]) {
      assert.equal(await readAsText(blob, { encoding, fallback }), expected);
    }
  });

  it('judge the whole file, however late the first bad byte comes', async () => {
    const filler = 'a'.repeat(2 ** 24);
    const blob = new api.Blob(['é', filler, new Blob([Uint8Array.of(0xeb)])]);
    assert.ok((await readAsText(blob, { fallback })) === `Ã©${filler}ë`);
    await assert.rejects(readAsText(blob, { fatal }), /byte offset 16777218,/);
  });

  it('read the source once, with progress', async () => {
    const file = controlledFile([Uint8Array.of(0x5a, 0x6f, 0xeb)], 'name');
    const seen = [];
    const text = readAsText(file, { fatal, fallback, onProgress: ({ loaded }) => seen.push(loaded) });
    await file.deliver(2);
    await file.finish();
    assert.deepEqual([await text, seen], ['Zoë', [2, 3]]);
  });

  it('can be aborted after the last byte is in', async () => {
    const controller = new AbortController();
    const onProgress = () => setImmediate(() => setImmediate(() => controller.abort('stop')));
    const text = readAsText(blobOf(ZOE), { fallback, onProgress, signal: controller.signal });
    await assert.rejects(text, (reason) => reason === 'stop');
  });

  it('refuse a size that no string can hold before they read', async () => {
    const huge = { [Symbol.toStringTag]: 'Blob', size: 2 ** 31, arrayBuffer: () => assert.fail('It was read.') };
    await assert.rejects(readAsText(huge, { fatal }), { name: 'NotReadableError', message: /one string/ });
  });
});
