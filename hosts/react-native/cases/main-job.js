// Makes Files, reads them and sends them, in an app that may lack one of the private names.
import { read, same } from '../../gate/scenarios/tools.js';
import { fromLatin1, latin1 } from '../native/bytes.js';
import { BINARY, bytesAt, download, ECHO, formOf, load, partsOf, received, urlOf } from './tools.js';

/** Each names the cause. The last is React Native's own. */
const CLEAR = /in this version of React Native|blob store cannot take|from 'ArrayBuffer'.* not supported/;

/** Where the package `standsDown`, React Native is left to do what it does with forms and views. */
export function defineMainJob({ it, modules }, { hidden, standsDown }) {
  const ponyfill = modules.ponyfill();

  it(standsDown ? 'nothing is installed' : 'the classes are installed', () =>
    same(typeof Blob.prototype.bytes, standsDown ? 'undefined' : 'function'));

  it('an app that uses no blob works', async () => {
    same(await (await fetch(urlOf('{"a":1}', 'application/json'))).json(), { a: 1 });
    same(await (await fetch(ECHO, { method: 'POST', body: 'text' })).text(), 'text');
    same(partsOf(await received(() => load('POST', ECHO, { body: formOf(['a', 'b']) }))), [['a', null, null, 'b']]);
  });

  const type = 'image/png';
  const blobs = {
    'a File of text': [() => new File(['text'], 'a.png', { type }), 'text'],
    'a File of bytes': [() => new File([fromLatin1(BINARY)], 'a.png', { type }), BINARY],
    'a download': [() => download(BINARY, type), BINARY],
    "a response's Blob": [async () => (await fetch(urlOf(BINARY, type))).blob(), BINARY],
  };
  const byFetch = (body) => received(() => fetch(ECHO, { method: 'POST', body }));
  const byRequest = (body) => received(() => load('POST', ECHO, { body }));
  const ways = {
    'read': async (blob) => latin1(new Uint8Array(await read(blob, 'readAsArrayBuffer'))),
    'read by the ponyfill': (blob) => ponyfill.readAsBinaryString(blob),
    'sent by fetch': async (blob) => (await byFetch(blob)).body,
    'sent by toNative': async (blob) => (await byFetch(ponyfill.toNative(new ponyfill.Blob([blob], { type })))).body,
    'sent by XMLHttpRequest': async (blob) =>
      (await received(() => load('POST', ECHO, { body: blob, headers: { 'content-type': type } }))).body,
    'behind a URL': (blob) => bytesAt(URL.createObjectURL(blob)),
    ...(!standsDown && {
      'sent in a form by fetch': async (blob) => partsOf(await byFetch(formOf(['file', blob])))[0][3],
      'sent in a form by XMLHttpRequest': async (blob) => partsOf(await byRequest(formOf(['file', blob, 'b.png'])))[0][3],
    }),
  };

  Object.entries(blobs).forEach(([kind, [make, bytes]]) => Object.entries(ways).forEach(([way, use]) => {
    const mayFail = (hidden && way !== 'read') || kind === 'a File of bytes';
    it(`${kind}, ${way}`, async () => {
      let result;
      try {
        result = await use(await make());
      } catch (error) {
        if (mayFail && CLEAR.test(error.message)) return;
        throw error;
      }
      same(result, bytes);
    });
  }));

  if (standsDown) return;
  it("the global revokeObjectURL() ends an exported createObjectURL()'s URL", () => {
    const url = ponyfill.createObjectURL(new Blob(['text']));
    same(ponyfill.resolveObjectURL(url).size, 4);
    URL.revokeObjectURL(url);
    same(ponyfill.resolveObjectURL(url), undefined);
  });

  it('only the bytes of a DataView are sent', async () => {
    try {
      same((await byFetch(new DataView(fromLatin1('abcd').buffer, 1, 2))).body, 'bc');
    } catch (error) {
      if (!hidden || !CLEAR.test(error.message)) throw error;
    }
  });
}
