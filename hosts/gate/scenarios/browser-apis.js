// Storage, workers, frames and images.
import {
  cross, echoURL, inherits, mount, NAME, newBlob, newFile, next, request, same, stub, table, TEXT, textOf,
} from './tools.js';

let count = 0;
const uniqueName = () => `gate-${Date.now()}-${count++}`;

async function throughDatabase(value, { after }) {
  const opening = indexedDB.open(uniqueName());
  opening.onupgradeneeded = () => opening.result.createObjectStore('values');
  const database = (await next(opening, 'success')).target.result;
  after(() => database.close());
  const writing = database.transaction('values', 'readwrite');
  writing.objectStore('values').put(value, 1);
  await next(writing, 'complete', 'abort');
  return (await next(database.transaction('values').objectStore('values').get(1), 'success')).target.result;
}

async function throughFile(write) {
  const handle = await (await navigator.storage.getDirectory()).getFileHandle(uniqueName(), { create: true });
  await write(await handle.createWritable());
  return handle.getFile();
}

const scriptURL = (source) => URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));

async function throughWorker(message, { after }) {
  const worker = new Worker(scriptURL('onmessage = ({ data }) => postMessage(data)'));
  after(() => worker.terminate());
  worker.postMessage(message);
  return (await next(worker, 'message')).data;
}

function canvasBlob() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 3, height: 2 });
  return new Promise((resolve) => canvas.toBlob(resolve));
}

const copyOf = async (blob) => new Blob([await blob.arrayBuffer()], { type: blob.type });

/** jsdom and happy-dom have some of these classes, as stubs that never answer. */
const inBrowser = (run) => (...args) => {
  same(typeof indexedDB, 'object');
  return run(...args);
};
const onlyInBrowsers = (rows) =>
  Object.assign(...Object.keys(rows).map((title) => ({ [title]: inBrowser(rows[title]) })));

const browserUses = onlyInBrowsers({
  'in IndexedDB': async (blob, host) => same(await textOf((await throughDatabase({ blob }, host)).blob), TEXT),
  'posted to a worker and back': async (blob, host) =>
    same(await textOf((await throughWorker({ blob }, host)).blob), TEXT),
  async 'in the Cache'(blob) {
    const cache = await caches.open(uniqueName());
    await cache.put('/note', new Response(blob));
    same(await textOf(await (await cache.match('/note')).blob()), TEXT);
  },
  async "a file stream's write()"(blob) {
    const write = (stream) => stream.write({ type: 'write', data: blob }).then(() => stream.close());
    same(await textOf(await throughFile(write)), TEXT);
  },
  async "a file stream's writer"(blob) {
    const write = (writer) => writer.write(blob).then(() => writer.close());
    same(await textOf(await throughFile((stream) => write(stream.getWriter()))), TEXT);
  },
  'piped to a file stream': async (blob) =>
    same(await textOf(await throughFile((stream) => blob.stream().pipeTo(stream))), TEXT),
  async sendBeacon(blob, { origin }) {
    const url = `${origin}/box/${uniqueName()}`;
    same([navigator.sendBeacon(url, blob), await (await fetch(url)).text()], [true, TEXT]);
  },
  async 'in a ClipboardItem'(blob) {
    same(await textOf(await new ClipboardItem({ 'text/plain': Promise.resolve(blob) }).getType('text/plain')), TEXT);
  },
});

const browserJobs = onlyInBrowsers({
  async 'a File posted to a frame of another origin'(host) {
    const frame = mount('<iframe sandbox="allow-scripts"></iframe>', host);
    frame.srcdoc =
      '<script>onmessage = ({ data }) => parent.postMessage(data, "*"); parent.postMessage("", "*")</script>';
    await next(window, 'message');
    frame.contentWindow.postMessage(newFile(), '*');
    const { data, source } = await next(window, 'message', 'messageerror');
    same([data.name, await textOf(data), source === frame.contentWindow], [NAME, TEXT, true]);
  },
  async 'a File from IndexedDB is a File'(host) {
    const file = await throughDatabase(newFile(), host);
    same([file instanceof File, inherits(file, File), file.name, file.lastModified], [true, true, NAME, 42]);
  },
  "a canvas's Blob has Blob.prototype in its chain": async () => same(inherits(await canvasBlob(), Blob), true),
  createImageBitmap: async () => same((await createImageBitmap(await copyOf(await canvasBlob()))).width, 3),
  async 'an image from a blob URL'() {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(await copyOf(await canvasBlob())) });
    await next(image, 'load');
    same(image.naturalWidth, 3);
  },
  'a module from a blob URL': async () => same((await import(scriptURL('export default 7'))).default, 7),
  'a blob URL for a MediaSource': () => same(/^blob:/.test(URL.createObjectURL(new MediaSource())), true),
  'a worker with plain data': async (host) => same(await throughWorker({ list: [1, 2] }, host), { list: [1, 2] }),
  "a stream transferred": async () => {
    const stream = newBlob().stream();
    same(await new Response(structuredClone(stream, { transfer: [stream] })).text(), TEXT);
  },
});

const socketUses = {
  async 'sent on a WebSocket'(blob, host) {
    const socket = new WebSocket(echoURL(host).replace('http', 'ws'));
    host.after(() => socket.close());
    await next(socket, 'open');
    socket.send(blob);
    const { data } = await next(socket, 'message', 'close');
    same([inherits(data, Blob), await textOf(data)], [true, TEXT]);
  },
};

const requestJobs = {
  async "a stubbed Blob#text reaches an XMLHttpRequest's Blob"(host) {
    const { response } = await request('POST', echoURL(host), 'x', 'blob');
    stub(host, Blob.prototype, 'text', async () => 'stubbed');
    same(await response.text(), 'stubbed');
  },
};

export const browserApis = [
  ...table({ ...browserJobs, ...requestJobs }),
  ...cross({ ...browserUses, ...socketUses }, { 'a Blob': newBlob, 'a File': newFile }),
];
