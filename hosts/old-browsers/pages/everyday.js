// What a page does with the globals after the polyfill's tag. It loads ahead of that tag, to see what changes.
/* global SETTINGS, FileAPIPolyfill */
import { equal, equalBytes, ok, throws } from '../../../spec-tests/harness/assert.js';
import { concat, fromHex, pattern } from '../../../spec-tests/harness/data.js';
import { chunksOf } from '../../../spec-tests/harness/reading.js';
import { read, request, throughPort } from '../../gate/scenarios/tools.js';
import { differences, snapshot } from '../../support/cases/descriptors.js';
import { BYTES, checkFile, DATE, NAME, sampleFile, TYPE } from '../../support/cases/sample.js';
import { prepare } from '../../support/cases/suites.js';

const { adds, force, sendsBlobs, hasWorkers } = SETTINGS;
const before = snapshot();
// `start` is this page's and `event` the browser's. The other three are made anew at each look.
const noise = /^(start|event)$|\.(arguments|callee|caller)$/;
const changesSince = (first) => differences(first, snapshot()).filter((path) => !noise.test(path));
const chosenFile = () => document.querySelector('input').files[0];
const bytesOf = async (blob) => new Uint8Array(await read(blob, 'readAsArrayBuffer'));

async function checkEveryRead(blob, bytes) {
  equalBytes(new Uint8Array(await blob.arrayBuffer()), bytes);
  equalBytes(await blob.bytes(), bytes);
  equalBytes(concat(await chunksOf(blob.stream())), bytes);
  equalBytes(await bytesOf(blob), bytes);
  equalBytes(new Uint8Array(await FileAPIPolyfill.readAsArrayBuffer(blob)), bytes);
}

function define({ it }) {
  const itIf = (isMet, reason, title, body) => (isMet ? it(title, body) : it.skip(`${title} [skipped: ${reason}]`));

  it('builds a Blob from text, views, buffers and blobs', async () => {
    const bytes = pattern(8);
    const views = [bytes.subarray(1, 3), new DataView(bytes.buffer, 6)];
    const blob = new Blob(['\xe9\u20ac', ...views, new ArrayBuffer(1), new Blob(['!'])], { type: 'A/b' });
    bytes[1] = 99;
    equal([blob instanceof Blob, blob instanceof File, blob.size, blob.type], [true, false, 11, 'a/b']);
    await checkEveryRead(blob, fromHex('c3a9 e282ac 0102 0607 00 21'));
  });

  it('reads an empty Blob', async () => {
    await checkEveryRead(new Blob(), []);
    equal(await new Blob([]).text(), '');
  });

  it('builds a File', async () => {
    const file = sampleFile(window);
    await checkFile(file);
    await checkEveryRead(file, BYTES);
    equal([file.size, +file.lastModifiedDate, file.webkitRelativePath], [BYTES.length, DATE, '']);
    equal([file.slice(1) instanceof File, file.slice(1).name], [false, undefined]);
    equalBytes(await new File(['\ud83d'], NAME).bytes(), fromHex('efbfbd'));
  });

  it('refuses a File with no name, no list of parts or no `new`', () => {
    [() => new File([]), () => new File('text', NAME), () => File([], NAME)].forEach((make) => throws(make, TypeError));
  });

  it('lets File be subclassed', async () => {
    class Upload extends File {}
    const upload = new Upload(['abc'], NAME);
    ok(upload instanceof Upload && upload instanceof File);
    equal([upload.name, await upload.text()], [NAME, 'abc']);
  });

  it('reads text', async () => {
    const blob = new Blob(['\u20ac', fromHex('f09f'), fromHex('9880')]);
    equal(await blob.text(), '\u20ac\ud83d\ude00');
    equal((await chunksOf(blob.textStream())).join(''), '\u20ac\ud83d\ude00');
    const legacy = new Blob([fromHex('93fa 967b')]);
    equal(await FileAPIPolyfill.readAsText(legacy, { encoding: 'shift_jis' }), '\u65e5\u672c');
  });

  it('slices to the end when that is missing, undefined or infinite', async () => {
    const blob = new Blob(['abcdef']);
    const slices = [[], [2], [2, undefined, 'A/b'], [-2, Infinity], [4, 2]].map((args) => blob.slice(...args));
    equal(await Promise.all(slices.map((slice) => slice.text())), ['abcdef', 'cdef', 'cdef', 'ef', '']);
    equal(slices.map(({ type }) => type), ['', '', 'a/b', '', '']);
  });

  it('reads a file chosen in an input, whole, sliced and as a part', async () => {
    const file = chosenFile();
    equal([file instanceof File, file instanceof Blob, file.name], [true, true, 'chosen.bin']);
    equal(file.lastModified, +file.lastModifiedDate);
    await checkEveryRead(file, BYTES);
    await checkEveryRead(file.slice(5, -2), BYTES.subarray(5, -2));
    await checkEveryRead(new Blob(['x', file, 'y']).slice(6, -3), BYTES.subarray(5, -2));
    equalBytes(await new FileAPIPolyfill.Blob(document.querySelector('input').files).bytes(), BYTES);
  });

  it('reads more than one window of a blob', async () => {
    const bytes = pattern(2 ** 22 + 3);
    equalBytes(await new Blob([bytes]).bytes(), bytes);
  });

  it('refuses to read what no buffer here can hold', async () => {
    let blob = new FileAPIPolyfill.Blob([new Uint8Array(2 ** 20)]);
    while (blob.size < 2 ** 32) blob = new FileAPIPolyfill.Blob([blob, blob]);
    const outcome = await new FileAPIPolyfill.Blob([blob, 'end']).bytes().then(({ length }) => length, String);
    ok(/too many for one ArrayBuffer/.test(outcome), outcome);
  });

  it('makes a FileList', async () => {
    const files = [new File(['1'], 'a'), new File(['2'], 'b')];
    const list = FileAPIPolyfill.createFileList(files);
    equal([list.length, list[0], list.item(1), list[2], Object.keys(list)], [2, ...files, undefined, ['0', '1']]);
    equal(await new FileAPIPolyfill.Blob(list).text(), '12');
  });

  it('sends a File as the body of an XMLHttpRequest', async () => {
    const xhr = await request('POST', '/echo', sampleFile(window), 'arraybuffer');
    equal(xhr.getResponseHeader('Content-Type'), TYPE);
    equalBytes(new Uint8Array(xhr.response), BYTES);
  });

  it('gives a File a URL, and posts its bytes', async () => {
    const url = (window.URL ?? window.webkitURL).createObjectURL(sampleFile(window));
    equalBytes(new Uint8Array((await request('GET', url, null, 'arraybuffer')).response), BYTES);
    equalBytes(await (await throughPort(sampleFile(window), { after() {} })).bytes(), BYTES);
  });

  if (!sendsBlobs) {
    it('throws where the browser would send no bytes', () => {
      throws(() => new FormData().append('file', sampleFile(window)), 'NotSupportedError');
      throws(() => new WebSocket(`ws://${location.host}/echo`).send(new Blob(['a'])), 'NotSupportedError');
      const xhr = new XMLHttpRequest();
      xhr.open('POST', '/echo');
      throws(() => xhr.send(chosenFile().slice(1)), 'NotReadableError');
    });
  }

  itIf(hasWorkers, 'its workers have no Blob', 'makes and reads a File in a worker', async () => {
    const outcome = await new Promise((resolve, reject) => {
      const worker = new Worker('/worker.js');
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.postMessage(chosenFile());
    });
    equal(outcome, ['part.bin', '<\x01\x02', '<\x01\x02']);
  });

  if (!force) {
    it('undoes a forced install', () => {
      const [first, classes] = [snapshot(), [Blob, File, FileReader]];
      const undo = FileAPIPolyfill.install({ force: true });
      const forced = [Blob, File, FileReader];
      undo();
      equal(forced, [FileAPIPolyfill.Blob, FileAPIPolyfill.File, FileAPIPolyfill.FileReader]);
      equal([Blob, File, FileReader], classes);
      equal(changesSince(first), []);
    });
  }

  // Last, so that it sees what any use has left behind.
  if (!force) it('changes what the browser lacks, and nothing else', () => equal(changesSince(before), adds));
}

window.start = () => {
  if (force) FileAPIPolyfill.install({ force: true });
  return prepare({}, define)();
};
