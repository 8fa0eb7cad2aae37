// The bridges to a browser's images, inputs, clipboard and storage.
import { equal, ok } from '../../../spec-tests/harness/assert.js';
import { fromHex } from '../../../spec-tests/harness/data.js';
import { checkBlob, checkFile, eventOf, NAME, newFileInput, newFrame, TYPE } from './sample.js';

// A bitmap of two pixels, red and blue.
const IMAGE = fromHex(
  '424d 3e000000 00000000 36000000 28000000 02000000 01000000 0100 1800 00000000 08000000 ' +
  '130b0000 130b0000 00000000 00000000 0000ff ff0000 0000',
);
const newImageBlob = () => new Blob([IMAGE], { type: 'image/bmp' });

function checkPixels(image) {
  const canvas = self.document ? document.createElement('canvas') : new OffscreenCanvas(2, 1);
  const context = canvas.getContext('2d');
  context.drawImage(image, 0, 0);
  equal(Array.from(context.getImageData(0, 0, 2, 1).data), [255, 0, 0, 255, 0, 0, 255, 255]);
}

export function defineBrowserAPIs(it, { api }) {
  it('createObjectURL and <img>', ['document'], async () => {
    const image = new Image();
    image.src = URL.createObjectURL(newImageBlob());
    await eventOf(image, 'load');
    checkPixels(image);
  });

  it('createImageBitmap', ['createImageBitmap', self.document ? 'document' : 'OffscreenCanvas'], async () => {
    checkPixels(await createImageBitmap(newImageBlob()));
  });

  it('DataTransfer', ['DataTransfer'], async (file) => {
    const transfer = new DataTransfer();
    transfer.items.add(file);
    ok(transfer.files instanceof FileList);
    equal([transfer.files.length, transfer.files[0], transfer.items[0].getAsFile()], [1, file, file]);
    const input = newFileInput();
    input.files = transfer.files;
    await checkFile(new Map(new FormData(input.form)).get('upload'));
  });

  it('input.files', ['document'], async (file) => {
    const input = newFileInput();
    input.files = api.createFileList([file]);
    ok(input.files instanceof FileList);
    equal([input.files.length, input.files.item(0), input.files], [1, file, input.files]);
    await checkFile(new Map(new FormData(input.form)).get('upload'));
  });

  it("an input's own list", ['document'], async (file) => {
    const [input, transfer, frame] = [newFileInput(), new DataTransfer(), await newFrame()];
    equal([Object.getPrototypeOf(input.files), input.files.length], [FileList.prototype, 0]);
    transfer.items.add(new File([file], NAME, file));
    input.files = transfer.files;
    equal([Object.getPrototypeOf(input.files), Array.from(input.files)], [FileList.prototype, [input.files.item(0)]]);

    // No bridge reaches into the frame.
    const other = Object.assign(frame.document.createElement('input'), { type: 'file', files: input.files });
    await checkFile(new File([other.files[0]], NAME, other.files[0]));
  });

  it('a FileList in a message', ['document'], async (file) => {
    postMessage(api.createFileList([file]), '*');
    const { data } = await eventOf(self, 'message');
    equal([data instanceof FileList, data.length], [true, 1]);
    await checkFile(data[0]);
  });

  it("a worker's own postMessage", ['Worker'], async (file) => {
    const worker = new Worker('/forced-worker.js');
    worker.postMessage(file);
    await checkFile((await eventOf(worker, 'message').finally(() => worker.terminate())).data);
  });

  it("a service worker's own postMessage", ['document', 'navigator.serviceWorker'], async (file) => {
    const registration = await navigator.serviceWorker.register('/forced-worker.js', { scope: '/forced/' });
    registration.installing.postMessage(file);
    await checkFile((await eventOf(navigator.serviceWorker, 'message')).data);
  });

  it('ClipboardItem', ['ClipboardItem'], async (file) => {
    await checkBlob(await new ClipboardItem({ [TYPE]: file }).getType(TYPE));
  });

  it('ClipboardItem of a promise', ['ClipboardItem'], async (file) => {
    await checkBlob(await new ClipboardItem({ [TYPE]: Promise.resolve(file) }).getType(TYPE));
  });

  it('FileSystemWritableFileStream', ['FileSystemWritableFileStream'], async (file) => {
    const folder = await navigator.storage.getDirectory();
    const handle = await folder.getFileHandle(`${Math.random()}.bin`, { create: true });
    const stream = await handle.createWritable();
    await stream.write(file.slice(0, 100));
    await stream.write({ type: 'write', position: 100, data: file.slice(100) });
    await stream.close();
    await checkBlob(await handle.getFile());
  });
}
