const assert = require('node:assert/strict');
const api = require('file-api-polyfill');
const { controlledFile } = require('file-api-polyfill/testing');
const { assertBytes, binary, drain } = require('./helpers.cjs');

describe('The package in a test runner, with no setup', () => {
  it('is the installed copy', () => {
    assert.match(require.resolve('file-api-polyfill'), /node_modules.file-api-polyfill.dist/);
  });

  it('loads its codecs and its MIME type parser on demand', async () => {
    const blob = new api.Blob([Uint8Array.of(0x93, 0xfa, 0x96, 0x7b)], { type: 'text/plain;charset=shift_jis' });
    assert.equal(await api.readAsText(blob), '日本');
    assert.equal(await api.readAsText(new api.Blob([Uint8Array.of(0x80)]), { encoding: 'latin1' }), '€');
  });

  it('loads its streams on demand', async () => {
    const { ReadableStream } = globalThis;
    globalThis.ReadableStream = undefined;
    const stream = new api.Blob([binary]).stream();
    globalThis.ReadableStream = ReadableStream;
    assert.ok(!(stream instanceof require('node:stream/web').ReadableStream));
    assertBytes(await drain(stream), binary);
  });

  it("gives results of the test's own realm", async () => {
    for (const size of [1, 100_000]) {
      const blob = new api.Blob([new Uint8Array(size)]);
      assert.ok((await api.readAsArrayBuffer(blob)) instanceof ArrayBuffer);
      assert.ok((await blob.bytes()) instanceof Uint8Array);
    }
  });

  it("reads the environment's Blob, also as part of a controlled file", async () => {
    assertBytes(await api.readAsArrayBuffer(new Blob([binary])), binary);
    const file = controlledFile([new Blob([binary])], 'a.bin');
    await file.finish();
    assertBytes(await file.bytes(), binary);
  });

  it('reads a file from disk', async () => {
    const file = await require('file-api-polyfill/node').openFile(__filename);
    assertBytes(await api.readAsArrayBuffer(file), require('node:fs').readFileSync(__filename));
  });

  if (!globalThis.document) return;

  it("gives an input the DOM's own FileList, or says that the DOM makes none", async () => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    const assign = () => (input.files = api.toNative(api.createFileList([new api.File([binary], 'a.bin')])));
    if (!globalThis.happyDOM) return assert.throws(assign, /cannot make a FileList.*selectFiles/);
    assign();
    assert.deepEqual([input.files.length, input.files[0] instanceof File, input.files[0].name], [1, true, 'a.bin']);
    assertBytes(await api.readAsArrayBuffer(input.files[0]), binary);
  });

  require('./kit.cjs')({ window }, { isSetUp: false });
});
