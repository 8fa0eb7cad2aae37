// Single things that apps and their tests do with files.
import {
  BYTES, bytesOf, drain, echoURL, fails, formWith, inherits, isMultipart, joined, mount, NAME, newBlob, newFile, next,
  post, read, request, same, stub, table, TEXT, textOf, throughPort, TYPE,
} from './tools.js';

const withSize = (file, value) => Object.defineProperty(file, 'size', { value });

function listOf(...files) {
  const transfer = new DataTransfer();
  files.forEach((file) => transfer.items.add(file));
  return transfer.files;
}

const fileInput = (host) => mount('<form><input type="file" name="file" multiple></form>', host).firstChild;

class UploadError extends Error {
  constructor(file) {
    super('Too large');
    this.file = file;
  }
}

export const withFiles = table({
  "a File's name and date": () => same([newFile().name, newFile().lastModified], [NAME, 42]),
  'a File dated by a Date': () => same(+new File([], NAME, { lastModified: new Date(42) }).lastModified, 42),
  'a File dated 0': () => same(new File([], NAME, { lastModified: 0 }).lastModified, 0),
  "a File's lastModifiedDate": () => same(+newFile().lastModifiedDate, 42),
  "a File's webkitRelativePath": () => same(newFile().webkitRelativePath, ''),
  'a File as JSON': () => same(JSON.stringify({ file: newFile() }), '{"file":{}}'),
  'a File has no keys': () => same(Object.keys(newFile()), []),
  "for...in finds a File's members"() {
    const keys = [];
    for (const key in newFile()) keys.push(key);
    same(['name', 'size', 'type'].filter((key) => keys.indexOf(key) < 0), []);
  },
  "a File's class by name": () => same([newFile().constructor.name, newBlob().constructor.name], ['File', 'Blob']),
  'File extends Blob': () => same(Object.getPrototypeOf(File.prototype) === Blob.prototype, true),
  "a Blob's prototype is Blob.prototype": () => same(Object.getPrototypeOf(newBlob()) === Blob.prototype, true),
  'a Blob is no instance of a subclass': () => same(newFile() instanceof class extends File {}, false),
  'other values are no Blobs': () => same([null, 'text', {}, []].filter((value) => value instanceof Blob), []),
  'a Blob by its own constructor': async () => same(await textOf(new (newBlob().constructor)([newBlob()])), TEXT),
  'a File with added properties'() {
    const file = Object.assign(newFile(), { preview: 'url', path: 'a/b' });
    same([file.preview, Object.keys(file).slice(-2)], ['url', ['preview', 'path']]);
  },
  'assigning webkitRelativePath'() {
    same(Object.assign(newFile(), { webkitRelativePath: 'a/note.txt' }).webkitRelativePath, 'a/note.txt');
  },
  'a Blob dressed as a File'() {
    const blob = Object.assign(newBlob(), { name: NAME, lastModified: 42 });
    same([blob.name, blob.lastModified], [NAME, 42]);
  },
  'a faked size': () => same(withSize(newFile(), 1e9).size, 1e9),
  'a faked size, read': async () => same(await read(withSize(newFile(), 1e9)), TEXT),
  'a faked size, from get()': () => same(formWith(withSize(newFile(), 1e9)).get('file').size, 1e9),
  'a faked size, from getAll()': () => same(formWith(withSize(newFile(), 1e9)).getAll('file')[0].size, 1e9),
  'a faked size, from Object.fromEntries': () =>
    same(Object.fromEntries(formWith(withSize(newFile(), 1e9))).file.size, 1e9),
  'a faked size, from values()': () => same(Array.from(formWith(withSize(newFile(), 1e9)).values())[1].size, 1e9),
  'a faked size, from forEach'() {
    const sizes = [];
    formWith(withSize(newFile(), 1e9)).forEach((value) => sizes.push(value.size));
    same(sizes[1], 1e9);
  },
  'a faked size, in a list': () => same(listOf(withSize(newFile(), 1e9))[0].size, 1e9),
  'a faked name, in a form'() {
    same(formWith(Object.defineProperty(newFile(), 'name', { value: 'fake.png' })).get('file').name, 'fake.png');
  },
  'a faked type': () => same(Object.defineProperty(newFile(), 'type', { value: 'image/png' }).type, 'image/png'),
  'a mock made from File.prototype'() {
    const file = Object.create(File.prototype, { name: { value: NAME }, size: { value: 5 } });
    same([file instanceof File, file.name, file.size], [true, NAME, 5]);
  },
  async "a method added to Blob.prototype reaches a response's Blob"(host) {
    stub(host, Blob.prototype, 'describe', () => 'added');
    same([newFile().describe(), (await new Response('x').blob()).describe()], ['added', 'added']);
  },
  'a method added to Blob.prototype earlier': {
    early: () =>
      void Object.defineProperty(Blob.prototype, 'addedEarlier', { value: () => 'added', configurable: true }),
    run: () => same(newFile().addedEarlier(), 'added'),
  },
  async 'a stubbed Blob#text'(host) {
    stub(host, Blob.prototype, 'text', async () => 'stubbed');
    same(await newFile().text(), 'stubbed');
  },
  async "a stubbed Blob#text reaches a response's Blob"(host) {
    stub(host, Blob.prototype, 'text', async () => 'stubbed');
    same(await (await new Response('x').blob()).text(), 'stubbed');
  },
  async 'a stubbed File#text'(host) {
    stub(host, File.prototype, 'text', async () => 'stubbed');
    same(await newFile().text(), 'stubbed');
  },
  async 'Blob#arrayBuffer, mended by a FileReader'(host) {
    stub(host, Blob.prototype, 'arrayBuffer', function () {
      return read(this, 'readAsArrayBuffer');
    });
    same(bytesOf(await newFile().arrayBuffer()), BYTES);
  },
  'a stubbed URL.createObjectURL'(host) {
    stub(host, URL, 'createObjectURL', () => 'blob:stubbed');
    same(URL.createObjectURL(newFile()), 'blob:stubbed');
  },
  async 'a wrapped fetch sees the File'(host) {
    const [original, file, seen] = [fetch, newFile(), []];
    stub(host, globalThis, 'fetch', (url, init) => (seen.push(init.body === file), original(url, init)));
    same([await (await post(host, file)).text(), seen], [TEXT, [true]]);
  },
  async 'a stubbed FileReader class does not break forms'(host) {
    stub(host, globalThis, 'FileReader', class {});
    isMultipart(await (await post(host, formWith(newFile()))).text(), NAME);
  },

  async "a read's events"() {
    const [reader, seen] = [new FileReader(), []];
    ['loadstart', 'load', 'loadend'].forEach((type) => reader.addEventListener(type, () => seen.push(type)));
    reader.readAsText(newFile());
    await next(reader, 'loadend');
    same([seen, reader.readyState], [['loadstart', 'load', 'loadend'], FileReader.DONE]);
  },
  async "a read's event is the environment's"() {
    const reader = new FileReader();
    reader.readAsText(newFile());
    const event = await next(reader, 'load');
    same([event instanceof ProgressEvent, event instanceof Event, event.target === reader], [true, true, true]);
  },
  'a FileReader is an EventTarget': () => same(new FileReader() instanceof EventTarget, true),
  'a FileReader made earlier is a FileReader': {
    early: () => new FileReader(),
    run: (_, reader) => same(reader instanceof FileReader, true),
  },
  'a subclass of FileReader': async () =>
    same(await read(newFile(), 'readAsText', new (class extends FileReader {})()), TEXT),
  'a FileReader behind a Proxy': async () =>
    same(await read(newFile(), 'readAsText', new Proxy(new FileReader(), {})), TEXT),
  'a load event fired by hand'() {
    const [reader, seen] = [new FileReader(), []];
    Object.defineProperty(reader, 'result', { value: 'faked' });
    reader.onload = (event) => seen.push(event.target.result);
    reader.dispatchEvent(new Event('load'));
    same(seen, ['faked']);
  },
  'an aborted read'() {
    const [reader, seen] = [new FileReader(), []];
    reader.onabort = () => seen.push('abort');
    reader.readAsText(newFile());
    reader.abort();
    same([seen, reader.result], [['abort'], null]);
  },
  'a read in another encoding': async () => {
    const reader = new FileReader();
    reader.readAsText(new Blob([new Uint8Array([0xe9])]), 'windows-1252');
    await next(reader, 'load');
    same(reader.result, 'é');
  },
  'readAsBinaryString': async () =>
    same(await read(new Blob([new Uint8Array([0, 255])]), 'readAsBinaryString'), '\0\xff'),
  'a read of a string is refused': () => fails(() => new FileReader().readAsText('text'), 'TypeError'),
  "a reader's result is an ArrayBuffer": async () =>
    same((await read(newBlob(), 'readAsArrayBuffer')) instanceof ArrayBuffer, true),
  "arrayBuffer() gives an ArrayBuffer": async () => same((await newBlob().arrayBuffer()) instanceof ArrayBuffer, true),
  'bytes() gives a Uint8Array': async () => same((await newBlob().bytes()) instanceof Uint8Array, true),
  'text() gives a Promise': () => same(newBlob().text() instanceof Promise, true),

  "a stream's chunks are Uint8Arrays": async () =>
    same((await drain(newBlob().stream()))[0] instanceof Uint8Array, true),
  'a stream is a ReadableStream': () => same(newBlob().stream() instanceof ReadableStream, true),
  'a stream as a body': async () => same(await new Response(newBlob().stream()).text(), TEXT),
  'a stream through a decoder': async () =>
    same((await drain(newBlob().stream().pipeThrough(new TextDecoderStream()))).join(''), TEXT),
  async 'a stream through gzip and back'() {
    const packed = await new Response(newBlob().stream().pipeThrough(new CompressionStream('gzip'))).blob();
    same(joined(await drain(packed.stream().pipeThrough(new DecompressionStream('gzip')))), BYTES);
  },
  async 'a stream piped to a writer'() {
    const chunks = [];
    await newBlob().stream().pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
    same(joined(chunks), BYTES);
  },
  async 'a BYOB read'() {
    const { value } = await newBlob().stream().getReader({ mode: 'byob' }).read(new Uint8Array(3));
    same(bytesOf(value), BYTES.slice(0, 3));
  },
  async 'text from textStream(), or else from a decoder, piped on'() {
    const blob = newBlob();
    const stream = blob.textStream ? blob.textStream() : blob.stream().pipeThrough(new TextDecoderStream());
    same(await new Response(stream.pipeThrough(new TextEncoderStream())).text(), TEXT);
  },

  async 'binary bytes, sent and received'(host) {
    const bytes = Array.from({ length: 256 }, (_, index) => index);
    const blob = await (await post(host, new Blob([new Uint8Array(bytes)]))).blob();
    same(bytesOf(await new Response(blob).arrayBuffer()), bytes);
  },
  'an empty Blob, sent': async (host) => same(await (await post(host, new Blob([]))).text(), ''),
  async 'a form with set()'(host) {
    const form = formWith('old');
    form.set('file', newBlob(), NAME);
    isMultipart(await (await post(host, form)).text(), NAME);
  },
  async 'a form in a Request, sent'(host) {
    const upload = new Request(echoURL(host), { method: 'POST', body: formWith(newFile()) });
    isMultipart(await (await fetch(upload)).text(), NAME);
  },
  async 'a form copied entry by entry'(host) {
    const copy = new FormData();
    formWith(newFile()).forEach((value, name) => copy.append(name, value));
    isMultipart(await (await post(host, copy)).text(), NAME);
  },
  "a renamed entry keeps its File's date": () => same(formWith(newFile(), 'renamed.txt').get('file').lastModified, 42),
  'a form gives one object for an entry'() {
    const form = formWith(newBlob());
    same(form.get('file') === form.get('file'), true);
  },
  async "a parsed form's entry is a File"(host) {
    const entry = (await (await post(host, formWith(newFile()))).formData()).get('file');
    same([entry instanceof File, inherits(entry, File), entry.name, await textOf(entry)], [true, true, NAME, TEXT]);
  },
  async 'a parsed form, sent on'(host) {
    isMultipart(await (await post(host, await (await post(host, formWith(newFile()))).formData())).text(), NAME);
  },
  async 'a revoked blob URL'() {
    const url = URL.createObjectURL(newBlob());
    same((await fetch(url)).status, 200);
    URL.revokeObjectURL(url);
    await fails(() => fetch(url), 'TypeError');
  },
  'a blob URL made earlier': {
    early: () => URL.createObjectURL(newBlob()),
    run: async (_, url) => same(await (await fetch(url)).text(), TEXT),
  },
  async 'a range of a blob URL'() {
    const response = await fetch(URL.createObjectURL(new Blob(['0123456789'])), { headers: { range: 'bytes=2-4' } });
    same([response.status, await response.text(), response.headers.get('content-range')], [206, '234', 'bytes 2-4/10']);
  },
  async "an XMLHttpRequest gives one Blob"(host) {
    const xhr = await request('POST', echoURL(host), 'x', 'blob');
    same([xhr.response === xhr.response, xhr.response.size], [true, 1]);
  },

  'a clone of an Error subclass that holds a File'() {
    const clone = structuredClone(new UploadError(newFile()));
    same([Object.prototype.toString.call(clone), clone.message], ['[object Error]', 'Too large']);
  },
  "a clone of a Blob in an Error's cause": async () =>
    same(await textOf(structuredClone(new Error('Failed', { cause: newBlob() })).cause), TEXT),
  "a message with a Blob in an Error's cause": async (host) =>
    same(await textOf((await throughPort(new Error('Failed', { cause: newBlob() }), host)).cause), TEXT),
  async 'a clone of Blobs in a Map, a Set and a class'() {
    const holder = new (class Holder {})();
    holder.map = new Map([[newBlob(), new Set([newBlob()])]]);
    const [[key, set]] = Array.from(structuredClone(holder).map);
    same([await textOf(key), await textOf(Array.from(set)[0])], [TEXT, TEXT]);
  },
  'a clone of one Blob held twice'() {
    const blob = newBlob();
    const [first, second] = structuredClone([blob, blob]);
    same([first === second, first.size], [true, BYTES.length]);
  },
  async 'a message runs a getter of a Blob once'(host) {
    let count = 0;
    const { blob } = await throughPort({ get blob() { return count++, newBlob(); } }, host);
    same([await textOf(blob), count], [TEXT, 1]);
  },
  async 'a posted Blob has Blob.prototype in its chain'(host) {
    const blob = await throughPort(newBlob(), host);
    same([blob instanceof Blob, inherits(blob, Blob), blob.type], [true, true, TYPE]);
  },
  async 'a Blob at the end of a large message'(host) {
    const message = Array.from({ length: 20000 }, (_, id) => id).concat(newBlob());
    same(
      [await textOf(structuredClone(message).pop()), await textOf((await throughPort(message, host)).pop())],
      [TEXT, TEXT],
    );
  },
  'a posted File keeps its name': async (host) => same((await throughPort(newFile(), host)).name, NAME),
  'a structuredClone taken earlier': {
    early: () => structuredClone,
    run: async (_, clone) => same(await textOf(clone(newBlob())), TEXT),
  },
  async 'a Blob on a BroadcastChannel'({ after }) {
    const channels = [new BroadcastChannel('gate'), new BroadcastChannel('gate')];
    after(() => channels.forEach((channel) => channel.close()));
    channels[0].postMessage({ blob: newBlob() });
    same(await textOf((await next(channels[1], 'message', 'messageerror')).data.blob), TEXT);
  },
  async 'a File in history.state'({ after }) {
    after(() => history.replaceState(null, ''));
    history.replaceState({ file: newFile() }, '');
    same([history.state.file.name, await textOf(history.state.file)], [NAME, TEXT]);
  },
  "a File in an event's detail"() {
    const file = newFile();
    same(new CustomEvent('chosen', { detail: file }).detail === file, true);
  },

  "an empty input's files"(host) {
    const input = fileInput(host);
    same([input.files.length, input.files === input.files, input.files instanceof FileList], [0, true, true]);
  },
  "an input's files have FileList.prototype in their chain": (host) =>
    same(inherits(fileInput(host).files, FileList), true),
  "an empty input's entry": (host) => same(new FormData(fileInput(host).form).get('file') instanceof File, true),
  "one input's files, assigned to another"(host) {
    const [from, to] = [fileInput(host), fileInput(host)];
    to.files = from.files;
    same(to.files.length, 0);
  },
  async "a DataTransfer's files, assigned to an input and submitted"(host) {
    const [input, file] = [fileInput(host), newFile()];
    input.files = listOf(file);
    same([input.files[0] === file, input.files.item(0) === file, Array.from(input.files).length], [true, true, 1]);
    same(await textOf(new FormData(input.form).get('file')), TEXT);
  },
  "a DataTransfer's item"() {
    const transfer = new DataTransfer();
    transfer.items.add(newFile());
    const [{ kind, type }, file] = [transfer.items[0], transfer.items[0].getAsFile()];
    same([kind, type, file.name, file instanceof File], ['file', TYPE, NAME, true]);
  },
  "an input's files, faked by an array"(host) {
    const file = newFile();
    same(Object.defineProperty(fileInput(host), 'files', { value: [file] }).files[0] === file, true);
  },
  'a list made from FileList.prototype'() {
    const file = newFile();
    const list = Object.create(FileList.prototype, { 0: { value: file }, length: { value: 1 } });
    same([list instanceof FileList, Array.from(list)[0] === file], [true, true]);
  },
  'an array given the prototype of FileList, assigned to an input'(host) {
    const [input, file] = [fileInput(host), newFile()];
    input.files = Object.setPrototypeOf([file], FileList.prototype);
    same(input.files[0] === file, true);
  },
  'new FileList()'(host) {
    const [input, list, file] = [fileInput(host), new FileList(), newFile()];
    list.push(file);
    input.files = list;
    same([input.files.length, input.files[0] === file, list instanceof FileList], [1, true, true]);
  },
  async "a File pushed on an input's files"(host) {
    const input = fileInput(host);
    input.files.push(newFile());
    same(await textOf(new FormData(input.form).get('file')), TEXT);
  },
  'a clone of a FileList'() {
    const list = structuredClone(listOf(newFile()));
    same([list instanceof FileList, list[0].name], [true, NAME]);
  },
});
