// What a forced install does not bridge, as docs/hosts.md lists it, and the way round each.
import { equal } from '../../../spec-tests/harness/assert.js';
import { checkBlob, checkFile, eventOf, newFrame } from './sample.js';

export function defineLimits(it, { api }) {
  it("another frame's postMessage needs toNative, or an install of its own", ['document'], async (file) => {
    const frame = await newFrame();
    async function send(message) {
      frame.postMessage(message, '*');
      return (await eventOf(frame, 'message')).data;
    }
    const checkCopy = (copy) => checkFile(new File([copy], copy.name, copy));

    const lost = await send(file);
    equal([String(lost), Object.keys(lost)], ['[object Object]', []]);
    await checkCopy(await send(api.toNative(file)));
    const undo = api.install({ target: frame, force: true });
    await checkCopy(await send(file).finally(undo));
  });

  it("a file stream's writer needs toNative", ['FileSystemWritableFileStream'], async (file) => {
    const folder = await navigator.storage.getDirectory();
    async function write(blob) {
      const handle = await folder.getFileHandle(`${Math.random()}.bin`, { create: true });
      const writer = (await handle.createWritable()).getWriter();
      await writer.write(blob);
      await writer.close();
      return handle.getFile();
    }

    equal(await write(file).then(() => 'written', (error) => error.name), 'TypeError');
    await checkBlob(await write(api.toNative(file)));
  });
}
