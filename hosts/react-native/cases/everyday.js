// What React Native apps do with no polyfill, as scenarios for the do-no-harm gate.
import { next, read, same, table } from '../../gate/scenarios/tools.js';
import { fromLatin1, latin1, toBase64 } from '../native/bytes.js';
import { device } from '../native/device.js';
import {
  asUTF8, BINARY, bytesAt, download, ECHO, errorOf, formOf, load, messages, openSocket, partsOf, PHOTO, PHOTO_BYTES,
  received, settle, socketBlob, urlOf,
} from './tools.js';

const TEXT = 'Zoë 😀';
const BASE64 = toBase64(fromLatin1(BINARY));

const post = (body, headers) => received(() => fetch(ECHO, { method: 'POST', body, headers }));
const postByXHR = (body, headers) => received(() => load('POST', ECHO, { body, headers }));
const bytesOf = async (blob) => latin1(new Uint8Array(await read(blob, 'readAsArrayBuffer')));
const fetchBlob = async (body, type) => (await fetch(urlOf(body, type))).blob();
const fileWithURI = () => Object.assign(new File([], PHOTO.name, { type: PHOTO.type }), { uri: PHOTO.uri });

const sendsPhoto = (send, make) => async () => {
  const parts = partsOf(await send(formOf(['title', 'Notes'], ['photo', ...make()])));
  same(parts, [['title', null, null, 'Notes'], ['photo', PHOTO.name, PHOTO.type, PHOTO_BYTES]]);
};

async function isFreedAfter(use) {
  const blob = await download(asUTF8(TEXT), 'text/plain');
  const { blobId } = blob.data;
  await use(blob);
  blob.close();
  await settle();
  same(device.store.has(blobId), false);
}

const rows = {
  'response.text()': async () => same(await (await fetch(urlOf(asUTF8(TEXT)))).text(), TEXT),
  'response.text() of nothing': async () => same(await (await fetch(urlOf(''))).text(), ''),
  'response.text() with a U+FFFD': async () => same(await (await fetch(urlOf('a\xef\xbf\xbd'))).text(), 'a\ufffd'),
  'response.text() of malformed text': async () => same(await (await fetch(urlOf('a\xffb'))).text(), 'a\ufffdb'),
  'response.json() after a byte order mark': async () => same(await (await fetch(urlOf('\xef\xbb\xbf[1]'))).json(), [1]),
  async 'response.text() is decoded natively'() {
    const before = device.pulledAsBase64;
    same([await (await fetch(urlOf(asUTF8(TEXT)))).text(), device.pulledAsBase64], [TEXT, before]);
  },
  'response.arrayBuffer()': async () => same(latin1(new Uint8Array(await (await fetch(urlOf(BINARY))).arrayBuffer())), BINARY),
  async 'response.clone()'() {
    const response = await fetch(urlOf('[1]'));
    same([await response.clone().text(), await response.json()], ['[1]', [1]]);
  },
  "a response's Blob keeps its type": async () => same((await fetchBlob('x', 'image/png')).type, 'image/png'),
  async "a response's Blob as a data URL"() {
    same((await read(await fetchBlob(BINARY, 'image/png'), 'readAsDataURL')).split(',')[1], BASE64);
  },
  async "a response's Blob in Latin-1"() {
    const reader = new FileReader();
    reader.readAsText(await fetchBlob('\xe9'), 'iso-8859-1');
    await next(reader, 'load');
    same(reader.result, 'é');
  },
  "a response's Blob, sliced": async () => same(await bytesOf((await fetchBlob(BINARY)).slice(5, -5)), BINARY.slice(5, -5)),
  "a response's Blob, sent on": async () => same((await post(await fetchBlob(BINARY))).body, BINARY),
  async "a response's Blob in a File, sent on"() {
    same(await post(new File([await fetchBlob(BINARY)], 'a.png', { type: 'image/png' })), { type: 'image/png', body: BINARY });
  },
  async 'two downloads, joined and sent with none of it pulled'() {
    const [blob, before] = [new Blob([await download(BINARY), '-', await download('\xff')]), device.pulled];
    same([(await postByXHR(blob)).body, device.pulled], [`${BINARY}-\xff`, before]);
  },
  "a response's Blob has _data": async () => same((await fetchBlob('abc'))._data.size, 3),
  "a local file's Blob, sent on": async () => same((await post(await (await fetch(PHOTO.uri)).blob())).body, PHOTO_BYTES),
  async "a local file's Blob by XMLHttpRequest, sent on and closed"() {
    const blob = await load('GET', PHOTO.uri, { responseType: 'blob' });
    same([blob._data.name, (await postByXHR(blob)).body], [PHOTO.name, PHOTO_BYTES]);
    blob.close();
  },

  'a { uri } part by fetch': sendsPhoto(post, () => [PHOTO]),
  'a { uri } part by XMLHttpRequest': sendsPhoto(postByXHR, () => [PHOTO]),
  'a { uri } part with a third argument': sendsPhoto(postByXHR, () => [PHOTO, 'other.png']),
  'a { uri } part under a header of its own':
    sendsPhoto((form) => postByXHR(form, { 'Content-Type': 'multipart/form-data' }), () => [PHOTO]),
  'a { uri } part with a size': sendsPhoto(postByXHR, () => [{ ...PHOTO, size: 6 }]),
  'a File with a uri by fetch': sendsPhoto(post, () => [fileWithURI()]),
  'a File with a uri by XMLHttpRequest': sendsPhoto(postByXHR, () => [fileWithURI()]),
  'a File with a uri and a third argument': sendsPhoto(postByXHR, () => [fileWithURI(), 'other.png']),
  'a Blob with a uri and a name':
    sendsPhoto(postByXHR, () => [Object.assign(new Blob([], { type: PHOTO.type }), { uri: PHOTO.uri, name: PHOTO.name }), PHOTO.name]),
  'a subclass of File with a uri': sendsPhoto(postByXHR, () => [new (class extends File {
    constructor() {
      super([], PHOTO.name, { type: PHOTO.type });
      this.uri = PHOTO.uri;
    }
  })()]),
  async 'a { string, type } part'() {
    const [[, , type, body]] = partsOf(await postByXHR(formOf(['meta', { string: '{}', type: 'application/json' }])));
    same([type.split(';')[0], body], ['application/json', '{}']);
  },
  'a { uri } body': async () => same((await postByXHR({ uri: PHOTO.uri }, { 'Content-Type': PHOTO.type })).body, PHOTO_BYTES),
  "a form's getParts()": () => same(formOf(['photo', PHOTO]).getParts()[0].uri, PHOTO.uri),
  "a form's getAll() gives the part": () => same(formOf(['photo', PHOTO]).getAll('photo')[0] === PHOTO, true),
  "a form's _parts": () => same(formOf(['a', 'b'])._parts, [['a', 'b']]),
  async 'a Blob in a form, named by its third argument'() {
    same(partsOf(await post(formOf(['f', new Blob(['x'], { type: 'a/b' }), 'a.txt']))), [['f', 'a.txt', 'a/b', 'x']]);
  },
  async "a response's Blob in a form"() {
    same(partsOf(await post(formOf(['f', await fetchBlob(BINARY, 'a/b'), 'a.bin']))), [['f', 'a.bin', 'a/b', BINARY]]);
  },

  'a Blob with no type, sent': async () => same(await postByXHR(new Blob(['x'])), { type: 'application/octet-stream', body: 'x' }),
  'a Blob with an odd type, sent': async () => same((await post(new Blob(['x'], { type: 'text' }))).body, 'x'),
  async 'a Blob under a header of its own'() {
    same(await postByXHR(new Blob(['x'], { type: 'a/b' }), { 'Content-Type': 'c/d' }), { type: 'c/d', body: 'x' });
  },
  'a Blob with a byte order mark, sent': async () => same((await post(new Blob(['\ufeffa']))).body, '\xef\xbb\xbfa'),
  'half a character, sent': async () => same((await postByXHR(new Blob(['é']).slice(1))).body, '\xa9'),
  'a typed array, sent': async () => same((await post(fromLatin1(BINARY), { 'Content-Type': 'a/b' })).body, BINARY),
  async "a Blob's upload progress"() {
    const [request, seen] = [new XMLHttpRequest(), []];
    request.open('POST', ECHO);
    request.upload.onprogress = ({ loaded }) => seen.push(loaded);
    request.send(new Blob(['abc']));
    await next(request, 'load');
    same(seen, [3]);
  },
  'send() before open() is refused': () => errorOf(() => new XMLHttpRequest().send(new Blob(['x']))),

  async 'a socket sends text, bytes and Blobs in order'() {
    const socket = await openSocket();
    ['a', fromLatin1('\xff'), new Blob(['b']), await download('\xfe'), 'c'].forEach((message) => socket.send(message));
    socket.close();
    await settle();
    same(messages(), [{ text: 'a' }, '\xff', 'b', '\xfe', { text: 'c' }]);
  },
  async "a socket's Blob"() {
    const blob = await socketBlob(BINARY);
    same([blob instanceof Blob, await bytesOf(blob)], [true, BINARY]);
  },
  'a socket that is connecting refuses a Blob': () => errorOf(() => new WebSocket('ws://127.0.0.1/echo').send(new Blob([]))),

  "close() frees a response's Blob": () => isFreedAfter(() => {}),
  'close() frees a Blob that was read': () =>
    isFreedAfter((blob) => Promise.all(['Text', 'DataURL', 'ArrayBuffer'].map((format) => read(blob, `readAs${format}`)))),
  'close() frees a Blob that was sent': () => isFreedAfter(postByXHR),
  'close() frees a Blob that was a part': () => isFreedAfter((blob) => new File([blob, '.'], 'a').close()),
  async 'close() frees a Blob that was made and sent'() {
    await settle();
    const [before, blob] = [device.store.size, new Blob(['x'])];
    await load('POST', ECHO, { body: blob });
    blob.close();
    await settle();
    same(device.store.size, before);
  },
  async 'a closed Blob refuses'() {
    const file = new File(['x'], 'a');
    file.close();
    for (const use of [() => file.size, () => file.slice(), () => read(file), () => postByXHR(file)]) await errorOf(use);
  },
  async 'a slice outlasts close()'() {
    const blobs = [new Blob(['abc']), await download('abc')];
    const slices = blobs.map((blob) => blob.slice(1));
    blobs.forEach((blob) => blob.close());
    same([await read(slices[0]), await read(slices[1])], ['bc', 'bc']);
  },
  async 'a File outlasts the close() of its part'() {
    const blob = await download(BINARY);
    const files = [new File([blob], 'a'), new File([blob, '.'], 'b')];
    blob.close();
    same([await bytesOf(files[0]), await bytesOf(files[1])], [BINARY, `${BINARY}.`]);
  },
  async 'a large read outlasts close()'() {
    const blob = await download('x'.repeat(100000));
    const reading = read(blob);
    blob.close();
    same((await reading).length, 100000);
  },

  "a native URL for a response's Blob": async () => same(await bytesAt(URL.createObjectURL(await fetchBlob(BINARY))), BINARY),
  async "a native URL for a cloned response's Blob"() {
    same(await bytesAt(URL.createObjectURL(await (await fetch(urlOf(BINARY))).clone().blob())), BINARY);
  },
  async "a native URL for the Blob of expo/fetch"({ modules }) {
    same(await bytesAt(URL.createObjectURL(await (await modules.expoFetch()(urlOf(BINARY))).blob())), BINARY);
  },
  'a native URL for text': async () => same(await bytesAt(URL.createObjectURL(new Blob([TEXT]))), asUTF8(TEXT)),
  'a native URL for a slice of text': async () => same(await bytesAt(URL.createObjectURL(new Blob([TEXT]).slice(1, 4))), 'o\xc3\xab'),
  async 'a native URL for a File of a download, retyped'() {
    same(await bytesAt(URL.createObjectURL(new File([await fetchBlob(BINARY)], 'a', { type: 'image/png' }))), BINARY);
  },
  async 'a native URL, loaded'() {
    same(await read(await load('GET', URL.createObjectURL(new Blob([TEXT])), { responseType: 'blob' })), TEXT);
  },
  async 'a native URL as a { uri } part'() {
    const part = { uri: URL.createObjectURL(new Blob(['x'])), name: 'a', type: 'a/b' };
    same(partsOf(await postByXHR(formOf(['f', part])))[0][3], 'x');
  },
  'revoking a native URL': () => same(URL.revokeObjectURL(URL.createObjectURL(new Blob(['x']))), undefined),

  async "a Blob's data, as a native library takes it"() {
    const file = new File([TEXT], 'a.txt', { type: 'text/plain', lastModified: 42 });
    const { blobId, offset, size, name, type, lastModified } = file.data;
    await settle();
    same(latin1(device.store.get(blobId).subarray(offset, offset + size)), asUTF8(TEXT));
    same([name, type, lastModified, file._data.blobId], ['a.txt', 'text/plain', 42, blobId]);
  },
  async 'an arrayBuffer() that the app adds, by FileReader'({ after }) {
    const { arrayBuffer } = Blob.prototype;
    after(() => (arrayBuffer ? (Blob.prototype.arrayBuffer = arrayBuffer) : delete Blob.prototype.arrayBuffer));
    Blob.prototype.arrayBuffer = function () {
      return read(this, 'readAsArrayBuffer');
    };
    same([(await (await download('abc')).arrayBuffer()).byteLength, (await new Blob(['a']).arrayBuffer()).byteLength], [3, 1]);
  },
};

export const everyday = table(rows).map((scenario) => ({ ...scenario, title: `React Native: ${scenario.title}` }));
