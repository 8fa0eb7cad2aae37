// What programs do with a file. Each use is tried with each of kinds.js.
import {
  BYTES, bytesOf, drain, echoURL, formWith, frameWindow, inherits, isMultipart, joined, next, post, read, request, same,
  TEXT, textOf, throughPort, TYPE,
} from './tools.js';

const nameOf = (blob) => blob.name ?? 'blob';

function urlOf(blob, { after }) {
  const url = URL.createObjectURL(blob);
  after(() => URL.revokeObjectURL(url));
  return url;
}

export const readings = {
  'size and type': (blob) => same([blob.size, blob.type], [BYTES.length, TYPE]),
  'instanceof Blob': (blob) => same(blob instanceof Blob, true),
  'text()': async (blob) => same(await blob.text(), TEXT),
};

export const uses = {
  ...readings,
  'instanceof File': (blob) => same(blob instanceof File, blob.name !== undefined),
  'instanceof a class taken earlier': { early: () =>
    Blob, run: (blob, _, Earlier) => same(blob instanceof Earlier, true) },
  'Blob.prototype in the chain': (blob) => same(inherits(blob, Blob), true),
  'File.prototype in the chain': (blob) => same(inherits(blob, File), blob.name !== undefined),
  'constructor': (blob) => same(blob.constructor === (blob.name ? File : Blob), true),
  'toStringTag': (blob) => same(Object.prototype.toString.call(blob), blob.name ? '[object File]' : '[object Blob]'),

  'arrayBuffer()': async (blob) => same(bytesOf(await blob.arrayBuffer()), BYTES),
  'stream()': async (blob) => same(joined(await drain(blob.stream())), BYTES),
  'slice()': async (blob) => same(await textOf(blob.slice(3, 6)), 'llo'),
  'a method taken earlier': {
    early: () => Blob.prototype.slice,
    run: async (blob, _, slice) => same(await textOf(slice.call(blob, 3, 6)), 'llo'),
  },
  'readAsText': async (blob) => same(await read(blob), TEXT),
  'readAsDataURL': async (blob) => same(await read(blob, 'readAsDataURL'), `data:${TYPE};base64,aMOpbGxvLCB3w7ZybGQ=`),
  'a FileReader made earlier': {
    early: () => new FileReader(),
    run: async (blob, _, reader) => same(await read(blob, 'readAsText', reader), TEXT),
  },
  "a frame's FileReader": async (blob) => same(await read(blob, 'readAsText', new (frameWindow().FileReader)()), TEXT),

  'part of a Blob': async (blob) => same(await textOf(new Blob(['<', blob, '>'])), `<${TEXT}>`),
  'part of a File': async (blob) => same(await textOf(new File([blob], 'renamed.txt')), TEXT),
  'part of a Blob of a class taken earlier': {
    early: () => Blob,
    run: async (blob, _, Earlier) => same(await textOf(new Earlier([blob])), TEXT),
  },
  'part of a subclass declared earlier': {
    early: () => class extends File {},
    run: async (blob, _, Earlier) => same(await textOf(new Earlier([blob], 'renamed.txt')), TEXT),
  },
  "part of a frame's Blob": async (blob) => same(await textOf(new (frameWindow().Blob)([blob])), TEXT),

  async "a Response's body"(blob) {
    const response = new Response(blob);
    same([await response.text(), response.headers.get('content-type')], [TEXT, TYPE]);
  },
  async "a Request's body"(blob) {
    same(await new Request('http://127.0.0.1/', { method: 'POST', body: blob }).clone().text(), TEXT);
  },
  'the body of a Response taken earlier': {
    early: () => Response,
    run: async (blob, _, Earlier) => same(await new Earlier(blob).text(), TEXT),
  },
  async 'sent by fetch'(blob, host) {
    const response = await post(host, blob);
    same([await response.text(), response.headers.get('content-type')], [TEXT, TYPE]);
  },
  'sent by a fetch taken earlier': {
    early: () => fetch,
    run: async (blob, host, earlier) => same(await (await post(host, blob, earlier)).text(), TEXT),
  },
  'sent by XMLHttpRequest': async (blob, host) => same((await request('POST', echoURL(host), blob)).responseText, TEXT),

  'in a form, got back': async (blob) => same(await textOf(formWith(blob).get('file')), TEXT),
  'in a form, the same object': (blob) => same(formWith(blob).get('file') === blob, true),
  'in a form, the same object by iterating': (blob) => same(Array.from(formWith(blob))[1][1] === blob, true),
  async 'in a form, renamed'(blob) {
    const entry = formWith(blob, 'renamed.txt').get('file');
    same([entry.name, entry.type, entry instanceof File, await textOf(entry)], ['renamed.txt', TYPE, true, TEXT]);
  },
  'in a form sent by fetch': async (blob, host) =>
    isMultipart(await (await post(host, formWith(blob))).text(), nameOf(blob)),
  async 'in a form sent by fetch, renamed'(blob, host) {
    isMultipart(await (await post(host, formWith(blob, 'renamed.txt'))).text(), 'renamed.txt');
  },
  async 'in a form sent by XMLHttpRequest'(blob, host) {
    isMultipart((await request('POST', echoURL(host), formWith(blob))).responseText, nameOf(blob));
  },
  async 'in a form, encoded and parsed'(blob) {
    const entry = (await new Response(formWith(blob)).formData()).get('file');
    same([entry.name, entry.type, await textOf(entry)], [nameOf(blob), TYPE, TEXT]);
  },

  'a blob URL': (blob, host) => same(/^blob:/.test(urlOf(blob, host)), true),
  'a blob URL, fetched': async (blob, host) => same(await (await fetch(urlOf(blob, host))).text(), TEXT),
  'a blob URL, by XMLHttpRequest': async (blob, host) =>
    same((await request('GET', urlOf(blob, host))).responseText, TEXT),

  async structuredClone(blob) {
    const [clone] = structuredClone({ files: [blob] }).files;
    same([clone.type, await textOf(clone), clone === blob], [TYPE, TEXT, false]);
  },
  'structuredClone, by name': (blob) => same(structuredClone(blob).name, nameOf(blob)),
  'posted to a port': async (blob, host) => same(await textOf((await throughPort({ blob }, host)).blob), TEXT),
  async 'posted to a frame'(blob) {
    frameWindow().postMessage({ blob }, '*');
    same(await textOf((await next(frameWindow(), 'message', 'messageerror')).data.blob), TEXT);
  },
  async 'in a DataTransfer'(blob) {
    const transfer = new DataTransfer();
    transfer.items.add(blob);
    same([transfer.files[0].name, await textOf(transfer.files[0])], [blob.name, TEXT]);
  },
};
