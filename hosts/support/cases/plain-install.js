// What loading the polyfill does to a host, and how the ponyfill gets on with the host's blobs.
import { equal, equalBytes, ok, throws } from '../../../spec-tests/harness/assert.js';
import { concat } from '../../../spec-tests/harness/data.js';
import { chunksOf, record } from '../../../spec-tests/harness/reading.js';
import { checkDetection } from '../detect.js';
import { differences, snapshot } from './descriptors.js';
import { BYTES, checkBlob, checkBody, checkFile, checkRange, eventOf, newFrame, sampleFile, TYPE } from './sample.js';
import { needingGlobals, scope } from './scope.js';

export function definePlainInstall({ it, load, adds, readsHostBlobsSync, origin }) {
  const before = snapshot();
  const host = { Blob: scope.Blob, File: scope.File };
  const findMisdetection = checkDetection();
  const afterDetection = snapshot();
  const api = load();
  const after = snapshot();
  const misdetection = findMisdetection();
  const itNeeds = needingGlobals(it);
  const withHostBlob = (title, paths, body) =>
    (host.Blob ? itNeeds(title, paths, body) : it.skip(`${title} [skipped: the host has no Blob]`));

  it('changes what the host lacks, and nothing else', () => equal(differences(before, after), [...adds].sort()));

  it('adds what missingFeatures() named, which changed nothing', () => {
    equal([misdetection, differences(before, afterDetection)], [undefined, []]);
  });

  it('changes nothing the second time', () => {
    const first = snapshot();
    api.install();
    equal(differences(first, snapshot()), []);
  });

  it('undoes a forced install to the last descriptor', () => {
    const [first, ownKeys] = [snapshot(), Reflect.ownKeys(api.Blob)];
    const undo = api.install({ force: true });
    const forced = [Blob, File, FileList, FileReader];
    const list = scope.document && Object.assign(document.createElement('input'), { type: 'file' }).files;
    undo();
    if (list) ok(list instanceof FileList);
    equal(forced, [api.Blob, api.File, api.FileList, api.FileReader]);
    equal(differences(first, snapshot()), []);
    equal(Reflect.ownKeys(api.Blob), ownKeys);
  });

  it('leaves a global Blob with all five reading methods', async () => {
    const file = sampleFile(scope);
    await checkFile(file);
    equalBytes(await file.bytes(), BYTES);
    equalBytes(concat(await chunksOf(file.stream())), BYTES);
    const text = new Blob(['\u20ac', new Uint8Array([0xf0, 0x9f]), new Uint8Array([0x98, 0x80])]);
    equal(await text.text(), '\u20ac\ud83d\ude00');
    equal((await chunksOf(text.textStream())).join(''), '\u20ac\ud83d\ude00');
  });

  it('leaves a global FileReader that reads the global File', async () => {
    const reader = new FileReader();
    const log = record(reader, (event) => event instanceof ProgressEvent && event.type);
    reader.readAsArrayBuffer(sampleFile(scope));
    await eventOf(reader, 'loadend');
    equal(Array.from(new Set(log)), ['loadstart', 'progress', 'load', 'loadend']);
    equalBytes(new Uint8Array(reader.result), BYTES);
  });

  itNeeds("gives streams that the host's Response takes", ['Response'], async () => {
    equal(await new Response(new Blob(['abc']).stream()).text(), 'abc');
    equal(await new Response(new api.Blob(['abc']).stream()).text(), 'abc');
  });

  if (!scope.setTimeout) {
    it('reads on promise jobs, and goes on after a listener throws', async () => {
      const reader = new FileReader();
      const log = record(reader);
      reader.onloadstart = () => {
        throw new Error('from a listener');
      };
      reader.readAsText(new Blob(['abc']));
      equal(log, []);
      for (let jobs = 0; jobs < 1000 && !log.includes('loadend'); jobs++) await undefined;
      equal([reader.result, log], ['abc', ['loadstart', 'progress', 'load', 'loadend']]);
    });
  }

  itNeeds("makes the ponyfill's FileReader one of the host's EventTargets", ['EventTarget'], () => {
    ok(new api.FileReader() instanceof EventTarget);
  });

  it("keeps the ponyfill's blob URLs until they are revoked", () => {
    const file = sampleFile(api);
    const url = api.createObjectURL(file);
    equal([url.slice(0, 5), api.resolveObjectURL(url)], ['blob:', file]);
    api.revokeObjectURL(url);
    equal(api.resolveObjectURL(url), undefined);
  });

  itNeeds("leaves blob URLs that fetch resolves, for the global File and the ponyfill's", ['fetch'], async () => {
    await checkBody(await fetch(URL.createObjectURL(sampleFile(scope))));
    await checkBody(await fetch(api.createObjectURL(sampleFile(api))));
  });

  if (adds.includes('fetch')) it('answers a Range request to its own store', () => checkRange(sampleFile(scope)));

  withHostBlob("keeps the host's Blob and File, which still upload", ['fetch'], async () => {
    equal([Blob, File], [host.Blob, host.File]);
    await checkBody(await fetch(`${origin}/echo`, { method: 'POST', body: sampleFile(scope) }));
  });

  withHostBlob("reads the host's File, alone and as a part", [], async () => {
    const file = sampleFile(host);
    equalBytes(new Uint8Array(await api.readAsArrayBuffer(file)), BYTES);
    equalBytes(await new api.Blob(['x', file, 'y']).slice(6, -3).bytes(), BYTES.subarray(5, -2));
  });

  itNeeds("reads another realm's File, alone and as a part", ['document'], async () => {
    const file = sampleFile(await newFrame());
    equal(file instanceof host.Blob, false);
    equalBytes(new Uint8Array(await api.readAsArrayBuffer(file)), BYTES);
    await checkBlob(api.toNative(new api.Blob([file])));
  });

  if (readsHostBlobsSync) {
    withHostBlob("reads the host's File with FileReaderSync", [], () => {
      const [file, reader] = [sampleFile(host), new api.FileReaderSync()];
      equalBytes(new Uint8Array(reader.readAsArrayBuffer(file)), BYTES);
      equalBytes(new Uint8Array(reader.readAsArrayBuffer(new api.Blob([file]).slice(5, -2))), BYTES.subarray(5, -2));
    });
  } else {
    withHostBlob("says why FileReaderSync cannot read the host's File, and what to do", [], async () => {
      const [file, reader] = [sampleFile(host), new api.FileReaderSync()];
      const { message } = throws(() => reader.readAsArrayBuffer(file), 'NotReadableError');
      ok(/only asynchronously.*Use FileReader, or copy it first/.test(message), message);
      const copy = new api.Blob([await api.readAsArrayBuffer(file)]);
      equalBytes(new Uint8Array(reader.readAsArrayBuffer(copy)), BYTES);
    });
  }

  if (host.Blob) {
    it("gives the host's own File and Blob from toNative", async () => {
      const [file, blob] = [sampleFile(api), sampleFile(api).slice(0, undefined, TYPE)].map(api.toNative);
      equal([file instanceof host.File, blob instanceof host.Blob, blob instanceof host.File], [true, true, false]);
      await checkFile(file);
      await checkBody(await fetch(`${origin}/echo`, { method: 'POST', body: blob }));
    });
  } else {
    it('says that toNative has no Blob to convert to', () => {
      const { message } = throws(() => api.toNative(sampleFile(api)), TypeError);
      ok(message.includes('this host has no Blob'), message);
    });
  }
}
