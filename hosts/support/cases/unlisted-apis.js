// A browser's APIs that no table can list or reach. They take a File made under force because it is a real one.
import { equal, equalBytes } from '../../../spec-tests/harness/assert.js';
import { BYTES, checkBlob, checkFile, eventOf, newFrame } from './sample.js';

export function defineUnlistedAPIs(it) {
  it("another frame's postMessage", ['document'], async (file) => {
    const frame = await newFrame();
    frame.postMessage(file, '*');
    const { data } = await eventOf(frame, 'message');
    await checkFile(new File([data], data.name, data));
  });

  it("another frame's FileReader", ['document', 'FileReader'], async (file) => {
    const frame = await newFrame();
    for (const [blob, start] of [[file, 0], [file.slice(5), 5], [new Blob([file.slice(7, 9), file.slice(9)]), 7]]) {
      const reader = new frame.FileReader();
      reader.readAsArrayBuffer(blob);
      await eventOf(reader, 'load');
      equalBytes(new Uint8Array(reader.result), BYTES.subarray(start));
    }
  });

  it("a file stream's writer", ['FileSystemWritableFileStream'], async (file) => {
    const folder = await navigator.storage.getDirectory();
    const handle = await folder.getFileHandle(`${Math.random()}.bin`, { create: true });
    const writer = (await handle.createWritable()).getWriter();
    await writer.write(file);
    await writer.close();
    const written = await handle.getFile();
    equal(Object.prototype.isPrototypeOf.call(File.prototype, written), true);
    await checkBlob(written);
  });
}
