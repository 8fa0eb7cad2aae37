// The main job, on the globals of without-file-api.html.
import { equal, equalBytes, ok } from '../harness/assert.js';
import { nextEvent, record } from '../harness/reading.js';

export function defineMainJob({ it }) {
  it("has the polyfill's interfaces in place of the deleted ones", () => {
    equal(self.leftAfterDeletion, []);
    ['Blob', 'File', 'FileList', 'FileReader', 'ProgressEvent'].forEach((name) => {
      ok(typeof self[name] === 'function', name);
      equal(self[name], self.FileAPIPolyfill[name], name);
    });
    equal('FileReaderSync' in self, false);
  });

  it("reads a real file's bytes through File and FileReader, with the right events", async () => {
    const response = await fetch('/base/LICENSE');
    ok(response.ok);
    const bytes = new Uint8Array(await response.arrayBuffer());
    const file = new File([bytes], 'LICENSE', { type: 'text/plain' });
    const reader = new FileReader();
    const log = record(reader, (event) => [event.type, event.loaded, event.total, event instanceof ProgressEvent]);

    reader.readAsArrayBuffer(file);
    await nextEvent(reader, 'loadend');
    equalBytes(new Uint8Array(reader.result), bytes);
    equal(log, [
      ['loadstart', 0, bytes.length, true],
      ...['progress', 'load', 'loadend'].map((type) => [type, bytes.length, bytes.length, true]),
    ]);

    reader.readAsText(file);
    await nextEvent(reader, 'loadend');
    equal(reader.result, new TextDecoder().decode(bytes));
  });
}
