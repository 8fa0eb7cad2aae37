// What the one import adds to an app.
import { drain, next, read, same } from '../../gate/scenarios/tools.js';
import { concat, fromLatin1, latin1, toBase64 } from '../native/bytes.js';
import { device } from '../native/device.js';
import {
  asUTF8, BINARY, binaryBlob, bytesAt, download, ECHO, errorOf, failsWith, formOf, load, messages, openSocket, partsOf,
  PHOTO, PHOTO_BYTES, received, settle, socketBlob, urlOf,
} from './tools.js';

const TEXT = 'Zoë 😀';
const TYPE = 'image/png';
const LARGE = BINARY.repeat(1200);

const bytesOf = async (blob) => latin1(await blob.bytes());

/** Another library's blob, which gives its bytes only later. */
const lazyBlob = (bytes) =>
  ({ size: 2, type: TYPE, bytes, arrayBuffer: async () => (await bytes()).buffer, [Symbol.toStringTag]: 'Blob' });
const brokenBlob = () => lazyBlob(() => Promise.reject(new Error('The disk is gone')));

async function withNonePulled(step) {
  const before = device.pulled;
  const result = await step();
  same({ pulled: device.pulled - before }, { pulled: 0 });
  return result;
}

export function defineInstalled({ describe, it, app, platform, modules }) {
  const ponyfill = modules.ponyfill();
  const options = { type: TYPE };

  /** Each has TYPE. */
  const kinds = {
    'a Blob of every byte': [BINARY, binaryBlob],
    'a File of every byte': [BINARY, () => new File([fromLatin1(BINARY).buffer], 'a.png', options)],
    'a large Blob': [LARGE, () => new Blob([fromLatin1(LARGE)], options)],
    'a slice': [BINARY.slice(3, 9), () => binaryBlob().slice(3, 9, TYPE)],
    'a File of text': [asUTF8(TEXT), () => new File([TEXT], 'a.png', options)],
    'text with a byte order mark': [asUTF8('\ufeffa'), () => new Blob(['\ufeffa'], options)],
    'text with a NUL': ['a\0b', () => new Blob(['a\0b'], options)],
    'an empty File': ['', () => new File([], 'a.png', options)],
    'a download between bytes': [`\xff${BINARY}\0`, async () => new Blob([fromLatin1('\xff'), await download(BINARY), '\0'], options)],
    'a File of a download': [LARGE, async () => new File([await download(LARGE)], 'a.png', options)],
    'a File behind a Proxy': [BINARY, () => new Proxy(new File([binaryBlob()], 'a.png', options), {})],
    "the ponyfill's File": [BINARY, () => new ponyfill.File([binaryBlob()], 'a.png', options)],
    "the ponyfill's Blob of a download": [BINARY, async () => new ponyfill.Blob([await download(BINARY)], options)],
    "the test kit's File": ['abc', () => {
      const file = modules.testing().controlledFile(['abc'], 'a.png', options);
      setTimeout(() => file.finish(), 10);
      return file;
    }],
    "the legacy entry's File": [BINARY, () => new (modules.legacy().File)([binaryBlob()], 'a.png', options)],
    "another library's Blob": ['\xff\0', () => lazyBlob(async () => fromLatin1('\xff\0'))],
  };

  const reactNativeFetch = app === 'expo' ? modules.reactNativeFetch() : fetch;
  const byFetch = (send) => (body, headers) => send(ECHO, { method: 'POST', body, headers });
  const byRequest = (send) => (body, headers) => send(new Request(ECHO, { method: 'POST', body, headers }).clone());
  const byXHR = (body, headers) => load('POST', ECHO, { body, headers });
  const reactNativeWays = {
    'XMLHttpRequest': byXHR,
    "React Native's fetch": byFetch(reactNativeFetch),
    "React Native's fetch of a Request": byRequest(reactNativeFetch),
  };
  const ways = {
    ...reactNativeWays,
    ...(app === 'expo' && { "Expo's fetch": byFetch(fetch), "Expo's fetch of a Request": byRequest(modules.expoFetch()) }),
  };

  const each = (rows, visit) => Object.keys(rows).forEach((title) => visit(title, rows[title]));

  each(kinds, (kind, [body, make]) => describe(kind, () => {
    each(ways, (way, send) => {
      it(`goes whole by ${way}`, async () => {
        const blob = await make();
        same(await received(() => send(blob)), { type: TYPE, body });
      });

      it(`goes in a form by ${way}`, async () => {
        const [blob, other] = [await make(), await make()];
        const form = formOf(['title', TEXT], ['first', blob], ['second', other, 'b.png']);
        const [title, first, second] = partsOf(await received(() => send(form)));
        // Expo leaves another library's nameless blob so.
        const name = blob.name ?? (/^Expo/.test(way) && !(blob instanceof Blob) ? null : 'blob');
        same([title, first], [['title', null, null, asUTF8(TEXT)], ['first', name, TYPE, body]]);
        same(second, ['second', 'b.png', TYPE, body]);
      });
    });

    it('goes in a form beside a { uri } part', async () => {
      const form = formOf(['photo', PHOTO], ['file', await make(), 'b.png']);
      same(partsOf(await received(() => byXHR(form))), [['photo', PHOTO.name, TYPE, PHOTO_BYTES], ['file', 'b.png', TYPE, body]]);
    });

    it('goes over a WebSocket, in its turn', async () => {
      const [blob, socket, buffer] = [await make(), await openSocket(), fromLatin1('1')];
      ['before', blob, buffer, 'after'].forEach((message) => socket.send(message));
      buffer.fill(0);
      socket.close();
      await next(socket, 'close');
      same(messages(), [{ text: 'before' }, body, '1', { text: 'after' }]);
    });

    it('is read by FileReader', async () => same(await read(await make(), 'readAsBinaryString'), body));
  }));

  const natives = {
    "a response's Blob": async (body) => (await fetch(urlOf(body))).blob(),
    "an XMLHttpRequest's Blob": download,
    "a WebSocket's Blob": socketBlob,
  };

  each(natives, (kind, get) => describe(kind, () => {
    it('has bytes() and arrayBuffer()', async () => {
      const blob = await get(BINARY);
      same([await bytesOf(blob), latin1(new Uint8Array(await blob.arrayBuffer()))], [BINARY, BINARY]);
    });
    it('has stream()', async () => same(latin1(concat(await drain((await get(LARGE)).slice(1).stream()))), LARGE.slice(1)));
    it('has textStream()', async () => same((await drain((await get(asUTF8(TEXT))).textStream())).join(''), TEXT));

    const texts = { [asUTF8(TEXT)]: TEXT, '\xef\xbb\xbf\xef\xbb\xbfa': '\ufeffa', 'a\0b': 'a\0b', 'a\xff\xfeb\xe2\x82': 'a\ufffd\ufffdb\ufffd' };
    each(texts, (bytes, text) => it(`has the standard's text for ${escape(bytes)}`, async () => {
      same([await (await get(bytes)).text(), await read(await get(bytes))], [text, text]);
    }));

    it('is read in any encoding', async () => {
      const inEncoding = async (bytes, encoding) => ponyfill.readAsText(await get(bytes), { encoding });
      same([await inEncoding('\x82\xa0', 'shift_jis'), await inEncoding('\x80', 'latin1'), await inEncoding('\xff\xfea\0')], ['あ', '€', 'a']);
    });

    it('is read whole with a comma in its type', async () => {
      const blob = (await get(BINARY)).slice(0, 256, 'video/webm;codecs=vp8,opus');
      same(await bytesOf(blob), BINARY);
      same(await read(blob, 'readAsDataURL'), `data:${blob.type};base64,${toBase64(fromLatin1(BINARY))}`);
    });

    it('is a Blob, and not a File', async () => {
      const blob = await get('x');
      same([blob instanceof Blob, blob instanceof File, `${blob}`], [true, false, '[object Blob]']);
    });

    // Only the upload counts: a fetch reads no response until it is asked to.
    each(reactNativeWays, (way, send) => {
      it(`goes on by ${way}, with no byte pulled`, async () => {
        const blob = await get(LARGE);
        same((await withNonePulled(() => received(() => send(blob)))).body, LARGE);
        const framed = new ponyfill.Blob(['<', blob.slice(1), '>']);
        same((await withNonePulled(() => received(() => send(framed)))).body, `<${LARGE.slice(1)}>`);
      });

      it(`goes on in a form by ${way}, with no byte pulled`, async () => {
        const blob = (await get(LARGE)).slice(0, LARGE.length, TYPE);
        const form = formOf(['title', TEXT], ['file', blob, 'a.png'], ['note', new Blob(['.'])]);
        const sent = await withNonePulled(() => received(() => send(form, { 'Content-Type': 'multipart/form-data' })));
        same(partsOf(sent).slice(1), [['file', 'a.png', TYPE, LARGE], ['note', 'blob', 'application/octet-stream', '.']]);
      });
    });

    it('goes on over a WebSocket, with no byte pulled', async () => {
      const [blob, socket] = [await get(BINARY), await openSocket()];
      await withNonePulled(() => (socket.send(blob), next(socket, 'message')));
      same(messages(), [BINARY]);
    });

    it('is freed by close() after it was read and sent in a form', async () => {
      const blob = await get('abc');
      await settle();
      const before = device.store.size;
      await Promise.all([blob.text(), blob.bytes(), drain(blob.stream()), byXHR(formOf(['file', blob]))]);
      blob.close();
      await settle();
      same(device.store.size, before - 1);
    });
  }));

  describe('forms', () => {
    it(`pull a download beside a { uri } part ${platform === 'ios' ? 'not at all' : 'once'}`, async () => {
      const [form, before] = [formOf(['photo', PHOTO], ['file', await download(BINARY)]), device.pulled];
      await byXHR(form);
      same(device.pulled - before, platform === 'ios' ? 0 : BINARY.length);
    });

    each(ways, (way, send) => it(`keep a type's parameters by ${way}`, async () => {
      const type = 'video/webm; codecs="vp8,opus"';
      same(partsOf(await received(() => send(formOf(['file', binaryBlob(type), 'a'])))), [['file', 'a', type, BINARY]]);
    }));

    it('give back the File that went in', () => {
      const file = new File([], 'a');
      same(formOf(['file', file]).getAll('file')[0] === file, true);
    });

    it('name one Blob twice', () => {
      const blob = binaryBlob();
      same(formOf(['file', blob, 'a'], ['file', blob, 'b']).getAll('file').map(({ name }) => name), ['a', 'b']);
    });

    it('take a File that carries a uri', async () => {
      const file = Object.assign(new File([], PHOTO.name, options), { uri: PHOTO.uri });
      same(partsOf(await received(() => byXHR(formOf(['photo', file])))), [['photo', PHOTO.name, TYPE, PHOTO_BYTES]]);
    });

    if (app === 'expo') {
      it('take a File by set()', async () => {
        const form = formOf(['file', 'old'], ['file', 'older']);
        form.set('file', new File([binaryBlob()], 'a.png', options));
        same(partsOf(await received(() => byFetch(fetch)(form))), [['file', 'a.png', TYPE, BINARY]]);
      });
    }
  });

  describe('bodies', () => {
    it('have a type though their bytes have none', async () => {
      same(await received(() => byXHR(binaryBlob(''))), { type: 'application/octet-stream', body: BINARY });
    });

    each(ways, (way, send) => {
      it(`keep the caller's type by ${way}`, async () => {
        same(await received(() => send(binaryBlob(), { 'Content-Type': 'a/b' })), { type: 'a/b', body: BINARY });
      });
      it(`are only the bytes of a DataView by ${way}`, async () => {
        const view = new DataView(fromLatin1('abcd').buffer, 1, 2);
        same((await received(() => send(view, { 'Content-Type': 'a/b' }))).body, 'bc');
      });
      it(`that cannot be read fail ${way}, and send nothing`, async () => {
        device.requests.length = 0;
        for (const body of [brokenBlob(), formOf(['file', brokenBlob(), 'a'])]) {
          same(await send(body).then(() => 'sent', () => 'failed'), 'failed');
        }
        same(device.requests, []);
      });
    });

    it('that cannot be read name the cause in responseText', async () => {
      const request = new XMLHttpRequest();
      request.open('POST', ECHO);
      request.send(brokenBlob());
      await next(request, 'error', 'load');
      same(/The disk is gone/.test(request.responseText), true);
    });

    it('can be aborted while they are read', async () => {
      const [blob, controller] = [new Blob([binaryBlob(), await download('x')]), new AbortController()];
      device.requests.length = 0;
      const sending = reactNativeFetch(ECHO, { method: 'POST', body: blob, signal: controller.signal });
      controller.abort();
      await failsWith(() => sending, 'AbortError', /./);
      await settle();
      same(device.requests, []);
    });

    it('that cannot be read fail a WebSocket, and hold back what follows', async () => {
      const socket = await openSocket();
      [brokenBlob(), 'after'].forEach((message) => socket.send(message));
      const [{ message }] = await Promise.all([next(socket, 'error', 'message'), next(socket, 'close', 'message')]);
      same([/The disk is gone/.test(message), messages()], [true, []]);
    });

    it('of a Response are read back', async () => {
      same(latin1(new Uint8Array(await new Response(binaryBlob()).arrayBuffer())), BINARY);
      same(await bytesOf(await new Response(fromLatin1(BINARY)).blob()), BINARY);
    });
  });

  describe('what the native side cannot do', () => {
    it('is a URL for binary bytes, and the way round works', async () => {
      await failsWith(() => URL.createObjectURL(binaryBlob()), 'NotSupportedError', /readAsDataURL\(\)/);
      same(await read(binaryBlob(), 'readAsDataURL'), `data:${TYPE};base64,${toBase64(fromLatin1(BINARY))}`);
    });
    it('is a handle for binary bytes', async () => {
      await failsWith(() => binaryBlob().data, 'NotSupportedError', /bytes\(\)/);
      same(binaryBlob()._data, undefined);
    });
    it('is a synchronous read', async () => {
      const blob = await download('x');
      await failsWith(() => new FileReaderSync().readAsText(blob), 'NotReadableError', /Use FileReader/);
    });
  });

  it('a URL serves bytes that are text', async () => {
    const bytes = asUTF8(`\ufeff${TEXT}`);
    same(await bytesAt(URL.createObjectURL(new Blob([fromLatin1(bytes)]))), bytes);
  });

  it('a Blob of bytes and a download outlasts the close() of that', async () => {
    const part = await download('abc');
    const blob = new Blob([binaryBlob(), part]);
    part.close();
    same(await bytesOf(new Blob([blob, '.'])), `${BINARY}abc.`);
  });

  it('a stream reads a download of several windows', async () => {
    const piece = await download(BINARY.repeat(1024));
    const blob = new Blob(new Array(17).fill(piece));
    const chunks = await drain(blob.slice(1).stream());
    const last = chunks[chunks.length - 1];
    same([chunks.reduce((size, { length }) => size + length, 0), chunks[0][0], last[last.length - 1]], [blob.size - 1, 254, 0]);
  });

  it("Blob's members refuse what only inherits them", async () => {
    const fake = Object.create(File.prototype);
    for (const name of ['text', 'bytes', 'arrayBuffer', 'stream', 'textStream']) {
      await failsWith(() => fake[name](), 'TypeError', /'this' is not a Blob/);
    }
    for (const use of [() => fake.size, () => fake.name, () => fake.slice()]) await errorOf(use);
  });

  it('a second install changes nothing, and nor does undoing it', async () => {
    const before = [Blob, File, FileReader];
    ponyfill.install({ force: true })();
    same([Blob, File, FileReader].map((Class, index) => Class === before[index]), [true, true, true]);
    same((await received(() => byXHR(binaryBlob()))).body, BINARY);
  });
}
